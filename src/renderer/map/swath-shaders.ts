import { LAND_BIT } from '../../shared/api/layers';
import { COLOUR_TABLE_SIZE } from '../../shared/colour/maps';

/** Pixels are folded into rows of this length, so that any strip fits the texture size limit. */
export const TEXTURE_WIDTH = 8192;

/** What a draw call paints: the pixels, the ground under those without a value, or rows yet to come. */
export const PASS = { values: 0, footprint: 1, awaited: 2 };

/** The brightness of the coldest and of the warmest 11 µm temperature. */
export const CLOUD_GREYS = [0.98, 0.25];

const uniformBlock = /* glsl */ `\
layout(std140) uniform swathUniforms {
  vec4 noValueColour;
  vec4 landColour;
  vec4 greyedColour;
  vec4 flaggedColour;
  vec4 secondFlagColour;
  vec2 limits;
  vec2 cloudLimits;
  vec2 selected;
  vec2 shownPx;
  float cols;
  float isRound;
  float firstRow;
  float greyBelow;
  float pass;
  float fieldOpacity;
  float flagOpacity;
  float cloudOpacity;
  float isComposite;
} swath;
`;

export const swathUniforms = {
  name: 'swath',
  vs: uniformBlock,
  fs: uniformBlock,
  uniformTypes: {
    noValueColour: 'vec4<f32>',
    landColour: 'vec4<f32>',
    greyedColour: 'vec4<f32>',
    flaggedColour: 'vec4<f32>',
    secondFlagColour: 'vec4<f32>',
    limits: 'vec2<f32>',
    cloudLimits: 'vec2<f32>',
    selected: 'vec2<f32>',
    shownPx: 'vec2<f32>',
    cols: 'f32',
    isRound: 'f32',
    firstRow: 'f32',
    greyBelow: 'f32',
    pass: 'f32',
    fieldOpacity: 'f32',
    flagOpacity: 'f32',
    cloudOpacity: 'f32',
    isComposite: 'f32',
  },
} as const;

/** Positions are projected beforehand: a GPU's sine may be off by several pixels of ground. */
export const vertexShader = /* glsl */ `\
#version 300 es
#define SHADER_NAME swath-vertex

in vec3 positions;
in vec2 texels;
in vec4 blockLimits;

out vec2 vTexel;
out float vFacing;
flat out vec4 vBlockLimits;

void main(void) {
  bool isRound = swath.isRound > 0.5;
  vec3 position = isRound ? positions : vec3(positions.xy, 0.0);
  gl_Position = project_common_position_to_clipspace(vec4(position - project.commonOrigin, 1.0));
  vFacing = isRound ? dot(position, project.cameraPosition - position) : 1.0;
  vTexel = texels;
  vBlockLimits = blockLimits;
}
`;

export const fragmentShader = /* glsl */ `\
#version 300 es
#define SHADER_NAME swath-fragment
precision highp float;
precision highp int;

uniform highp sampler2D valueTexture;
uniform highp sampler2D cloudTexture;
uniform sampler2D qualityTexture;
uniform sampler2D maskTexture;
uniform sampler2D colourTexture;

in vec2 vTexel;
in float vFacing;
flat in vec4 vBlockLimits;

out vec4 fragColor;

// By its bits, because a compiler may assume that isnan() is never true.
bool isMissing(float value) {
  return (floatBitsToUint(value) & 0x7fffffffu) > 0x7f800000u;
}

vec3 colourOf(float value) {
  if (swath.isComposite > 0.5) return vec3((ivec3(value) >> ivec3(16, 8, 0)) & 255) / 255.0;
  float share = (value - swath.limits.x) / (swath.limits.y - swath.limits.x);
  float entry = clamp(floor(share * ${COLOUR_TABLE_SIZE}.0), 0.0, ${COLOUR_TABLE_SIZE - 1}.0);
  return texelFetch(colourTexture, ivec2(entry, 0), 0).rgb;
}

vec4 over(vec4 top, vec4 under) {
  float alpha = top.a + under.a * (1.0 - top.a);
  return vec4(mix(under.rgb, top.rgb, top.a / max(alpha, 0.0001)), alpha);
}

void main(void) {
  vec2 screenPixel = fwidth(vTexel);
  if (vFacing < 0.0 || gl_FragCoord.x < swath.shownPx.x || gl_FragCoord.x >= swath.shownPx.y) discard;
  fragColor = swath.noValueColour;
  if (swath.pass == ${PASS.awaited}.0 && mod(gl_FragCoord.x - gl_FragCoord.y, 8.0) < 2.0)
    fragColor = swath.greyedColour;
  if (swath.pass != ${PASS.values}.0) return;

  vec2 pixel = clamp(floor(vTexel), vBlockLimits.xy, vBlockLimits.zw);
  int index = int(pixel.y - swath.firstRow) * int(swath.cols) + int(pixel.x);
  ivec2 place = ivec2(index % ${TEXTURE_WIDTH}, index / ${TEXTURE_WIDTH});
  float value = texelFetch(valueTexture, place, 0).r;
  float marked = texelFetch(qualityTexture, place, 0).r * 255.0 + 0.5;
  bool isLand = marked > ${LAND_BIT}.0;
  bool isGrey = mod(marked, ${LAND_BIT}.0) < swath.greyBelow;
  vec3 rejectedColour = isLand ? swath.landColour.rgb : swath.greyedColour.rgb;

  // Once pixels are large enough, the selected one is outlined in black and white.
  vec2 inset = (0.5 - abs(vTexel - pixel - 0.5)) / screenPixel;
  float fromEdge = min(inset.x, inset.y);
  if (pixel == swath.selected && max(screenPixel.x, screenPixel.y) < 0.125 && fromEdge < 2.5) {
    fragColor = vec4(vec3(fromEdge < 1.25 ? 0.0 : 1.0), 1.0);
    return;
  }

  fragColor = vec4(isGrey ? rejectedColour : colourOf(value), swath.fieldOpacity);
  if (isMissing(value)) fragColor = vec4(0.0);
  if (swath.cloudOpacity > 0.0 && !isLand && (isGrey || isMissing(value))) {
    float cloudK = texelFetch(cloudTexture, place, 0).r;
    float warmth = (cloudK - swath.cloudLimits.x) / (swath.cloudLimits.y - swath.cloudLimits.x);
    vec3 grey = vec3(mix(${CLOUD_GREYS.join(', ')}, clamp(warmth, 0.0, 1.0)));
    if (!isMissing(cloudK)) fragColor = over(vec4(grey, swath.cloudOpacity), fragColor);
  }
  float kind = swath.flagOpacity > 0.0 ? texelFetch(maskTexture, place, 0).r * 255.0 : 0.0;
  vec3 flagColour = kind > 1.5 ? swath.secondFlagColour.rgb : swath.flaggedColour.rgb;
  if (kind > 0.5) fragColor = over(vec4(flagColour, swath.flagOpacity), fragColor);
  // Lets the scan underneath show through a bow-tie deletion.
  if (fragColor.a == 0.0) discard;
}
`;
