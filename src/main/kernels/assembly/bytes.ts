/** These write nothing past the end of a row. */

function lowBytesTogether(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

function highBytesTogether(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

function storeShortsTogether(target: usize, a: v128, b: v128): void {
  v128.store(target, v128.shuffle<u16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11));
  v128.store(target, v128.shuffle<u16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15), 16);
}

function unshuffleRow(target: usize, source: usize, plane: i32, cols: i32, size: i32): void {
  let col = 0;
  for (; size === 2 && col + 16 <= cols; col += 16) {
    const a = v128.load(source + col);
    const b = v128.load(source + plane + col);
    v128.store(target + 2 * col, lowBytesTogether(a, b));
    v128.store(target + 2 * col, highBytesTogether(a, b), 16);
  }
  for (; size === 4 && col + 16 <= cols; col += 16) {
    const a = v128.load(source + col);
    const b = v128.load(source + plane + col);
    const c = v128.load(source + 2 * plane + col);
    const d = v128.load(source + 3 * plane + col);
    storeShortsTogether(target + 4 * col, lowBytesTogether(a, b), lowBytesTogether(c, d));
    storeShortsTogether(target + 4 * col + 32, highBytesTogether(a, b), highBytesTogether(c, d));
  }
  for (; col < cols; col++) {
    for (let byte = 0; byte < size; byte++)
      store<u8>(target + size * col + byte, load<u8>(source + byte * plane + col));
  }
}

/** Values of `size` bytes. In the source those bytes lie `plane` apart, or together if that is 0. */
export function placeRows(
  target: usize,
  source: usize,
  plane: i32,
  rows: i32,
  cols: i32,
  size: i32,
  sourceStride: i32,
  targetStride: i32,
): void {
  for (let row = 0; row < rows; row++) {
    const to = target + size * row * targetStride;
    if (plane) unshuffleRow(to, source + row * sourceStride, plane, cols, size);
    else memory.copy(to, source + size * row * sourceStride, size * cols);
  }
}
