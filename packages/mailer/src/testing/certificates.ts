import { generateKeyPairSync } from "node:crypto";
import forge from "node-forge";

const { pki, md } = forge;
const DAY = 86_400_000;

/** A new authority, and a certificate from it for 127.0.0.1 and smtp.example.com, in PEM form. */
export function issueCertificates(): { authority: string; key: string; cert: string } {
  const authority = draft("Test authority", { name: "basicConstraints", cA: true });
  const altNames = [
    { type: 2, value: "smtp.example.com" },
    { type: 7, ip: "127.0.0.1" },
  ];
  const server = draft("smtp.example.com", { name: "subjectAltName", altNames });
  for (const { certificate } of [authority, server]) {
    certificate.setIssuer(authority.certificate.subject.attributes);
    certificate.sign(pki.privateKeyFromPem(authority.key), md.sha256.create());
  }
  return {
    authority: pki.certificateToPem(authority.certificate),
    key: server.key,
    cert: pki.certificateToPem(server.certificate),
  };
}

function draft(name: string, extension: object) {
  const { privateKey, publicKey } = generateKeyPairSync("rsa", {
    modulusLength: 2048,
    publicKeyEncoding: { type: "spki", format: "pem" },
    privateKeyEncoding: { type: "pkcs8", format: "pem" },
  });
  const certificate = pki.createCertificate();
  certificate.serialNumber = "01";
  certificate.publicKey = pki.publicKeyFromPem(publicKey);
  certificate.validity.notBefore = new Date(Date.now() - DAY);
  certificate.validity.notAfter = new Date(Date.now() + DAY);
  certificate.setSubject([{ name: "commonName", value: name }]);
  certificate.setExtensions([extension]);
  return { certificate, key: privateKey };
}
