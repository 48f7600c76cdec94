import { expect, test } from "vitest";
import { isPublicAddress } from "./private-hosts.ts";

test.each([
  ["loopback", ["127.0.0.1", "127.8.9.1", "::1"]],
  ["unspecified", ["0.0.0.0", "0.1.2.3", "::"]],
  ["private", ["10.0.0.1", "172.16.0.1", "172.31.255.255", "192.168.1.1", "fd00::1"]],
  ["link-local", ["169.254.1.1", "fe80::1", "fe80::1%eth0"]],
  ["shared or reserved", ["100.64.0.1", "198.18.0.1", "240.0.0.1", "fec0::1"]],
  ["multicast or broadcast", ["224.0.0.1", "255.255.255.255", "ff02::1"]],
  ["IPv4 inside IPv6", ["::ffff:127.0.0.1", "::7f00:1", "64:ff9b::a00:1", "2002:a00:1::"]],
  ["malformed", ["", "localhost", "0x7f.1", "2130706433"]],
])("an address that is %s does not count as public", (_kind, addresses) => {
  expect(addresses.filter(isPublicAddress)).toEqual([]);
});

test("addresses just outside the private ranges are public", () => {
  const addresses = ["11.0.0.1", "172.32.0.1", "192.169.0.1", "100.128.0.1", "2600::1"];
  expect(addresses.filter(isPublicAddress)).toEqual(addresses);
});
