/** Apart from the recipe's schema, so that a command which reads no recipe does not load the validator. */
export const RECIPE_VERSION = 1;
