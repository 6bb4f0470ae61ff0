// An S3 server (s3proxy) on loopback. Started again on the same port and folder, it has the same objects.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { root, start, until } from './processes.js';

const jar = join(root, 'target/tools/s3proxy.jar');

function findJava() {
  const script = '. "$0" && find_java java';
  const home = execFileSync('bash', ['-c', script, join(root, 'src/main/assembly/find-java.sh')]);
  return join(home.toString().trim(), 'bin/java');
}

/** `env` has Tintype's settings for it. Objects are the files below `blobs`. */
export async function startS3({ port, folder }) {
  if (!existsSync(jar)) {
    execFileSync('mvn', ['-B', '-q', '-Dquick', 'dependency:copy@s3proxy'], { cwd: root });
  }
  mkdirSync(join(folder, 'tintype'), { recursive: true });
  const env = {
    TINTYPE_STORAGE: 's3://tintype/originals',
    AWS_ENDPOINT_URL: `http://127.0.0.1:${port}`,
    AWS_REGION: 'us-east-1',
    AWS_ACCESS_KEY_ID: 'test-identity',
    AWS_SECRET_ACCESS_KEY: 'test-credential',
    AWS_EC2_METADATA_DISABLED: 'true',
  };
  const server = start(findJava(), [
    '-Xmx256m',
    '-XX:TieredStopAtLevel=1',
    `-Ds3proxy.endpoint=${env.AWS_ENDPOINT_URL}`,
    '-Ds3proxy.authorization=aws-v2-or-v4',
    `-Ds3proxy.identity=${env.AWS_ACCESS_KEY_ID}`,
    `-Ds3proxy.credential=${env.AWS_SECRET_ACCESS_KEY}`,
    '-Djclouds.provider=filesystem',
    `-Djclouds.filesystem.basedir=${folder}`,
    '-jar',
    jar,
    '--properties',
    '/dev/null',
  ]);
  await server.printed(/Started .*127\.0\.0\.1:\d+/);
  await until('S3 to answer', () => fetch(env.AWS_ENDPOINT_URL).catch(() => false));
  return { env, stop: server.stop, pid: server.pid, blobs: join(folder, 'tintype/originals') };
}
