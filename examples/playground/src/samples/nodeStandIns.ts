// What the service's classes import from Node. In a browser they are built and shown, but open no file and answer no request.
const unavailable = (): never => {
  throw new Error("this needs Node");
};

export const mkdir = async (): Promise<void> => {};
export const open = async (): Promise<object> => ({ close: async () => {} });
export const dirname = (path: string): string => path;
export { unavailable as createHash, unavailable as readFile, unavailable as timingSafeEqual };
