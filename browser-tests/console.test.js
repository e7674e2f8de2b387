// Drives the console of the built jar in Chromium: npm ci && npm test
import "./scenarios/access.js";
import "./scenarios/memories.js";
import "./scenarios/time.js";
import "./scenarios/organising.js";
import "./scenarios/users.js";
import "./scenarios/conversations.js";
import "./scenarios/webhooks.js";
import "./scenarios/pages.js";
