/** The only messages between the page and the main process; all data go through the API. */
export const CHOOSE_FILES = 'swathscope:choose-files';
export const COMMAND = 'swathscope:command';
export const LISTENING = 'swathscope:listening';
