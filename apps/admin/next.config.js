/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  // The `typecheck` script does this, and a first start should not wait for it.
  typescript: { ignoreBuildErrors: true },
  headers: () => [
    {
      source: "/:path*",
      headers: [
        { key: "X-Frame-Options", value: "DENY" },
        { key: "X-Content-Type-Options", value: "nosniff" },
        // The set-up link carries a token, and previewed mail loads images from anywhere.
        { key: "Referrer-Policy", value: "same-origin" },
      ],
    },
  ],
};

export default config;
