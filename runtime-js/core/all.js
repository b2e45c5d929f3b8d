// The whole runtime.
import { install } from './install.js';
import { words } from './words.js';

install(words);
