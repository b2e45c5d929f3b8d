// What is inlined in a file that uses no word of the directive.
import { install } from './install.js';

install();
