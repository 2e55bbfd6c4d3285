// The variables that tell curl and wget, and so the engine, of proxies and certificates.
export const NETWORK_NAMES = [
  ...['http', 'https', 'all', 'no'].flatMap((kind) => [
    `${kind}_proxy`,
    `${kind.toUpperCase()}_PROXY`,
  ]),
  ...[
    'CURL_CA_BUNDLE',
    'SSL_CERT_FILE',
    'SSL_CERT_DIR',
    'CURL_SSL_BACKEND',
    'CURL_HOME',
    'WGETRC',
    'NETRC',
  ],
];
