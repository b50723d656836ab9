import react from "@vitejs/plugin-react";
import panela from "panela/vite";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [panela(), react()],
});
