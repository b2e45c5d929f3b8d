// Loaded for its effect: `node --import ovl-transpile/register app.js`.
export {};
