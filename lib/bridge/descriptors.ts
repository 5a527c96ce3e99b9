// The file descriptors of the process in which the user's code runs. Its own 0 is empty, and its 1 is standard error.

export const REQUESTS = 3;
export const REPLIES = 4;
/** A pipe that carries nothing, and closes when the supervisor ends. */
export const LIFELINE = 5;
