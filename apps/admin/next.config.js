// Headers depend on the settings, so the server in apps/api/src/cli/admin-server sets them.
/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  // The `typecheck` script does this, and a first start should not wait for it.
  typescript: { ignoreBuildErrors: true },
  // No screen uses the optimiser, and this closes its route.
  images: { unoptimized: true },
  // A page holds no data, so one that has been seen opens again without a request.
  experimental: { staleTimes: { dynamic: 300 } },
};

export default config;
