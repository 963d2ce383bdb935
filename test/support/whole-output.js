// A test file is made to exit once its tests have ended. Results that still wait for the pipe would be lost.
process.stdout._handle?.setBlocking?.(true);
