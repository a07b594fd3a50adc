// Runs Azurite for as long as its parent lives: the pipe to standard input closes however the parent ends, even by SIGKILL.
process.stdin.on("close", () => process.exit()).resume();
require("azurite/dist/src/azurite.js");
