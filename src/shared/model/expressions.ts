/** Wherever a field or a flag is named, "=" starts an expression instead. */
export const isExpression = (name = ''): boolean => name.startsWith('=');
