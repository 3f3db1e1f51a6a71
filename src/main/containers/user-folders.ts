import envPaths from 'env-paths';

const usual = (): ReturnType<typeof envPaths> => envPaths('swathscope', { suffix: '' });

/** For what can be made again. */
export const cacheFolder = (): string => process.env.SWATHSCOPE_CACHE ?? usual().cache;
export const dataFolder = (): string => process.env.SWATHSCOPE_DATA ?? usual().data;
