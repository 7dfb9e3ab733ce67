import { defineConfig } from "vitest/config";

export default defineConfig({ test: { include: ["test/runtimes/*.test.js"], testTimeout: 600_000 } });
