import './methods.js';
import './callbacks.js';
import './words.js';
