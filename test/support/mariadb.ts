import { startMysqlServer } from "./mysql-server.js";

const SMALL = ["--innodb-log-file-size=8M", "--innodb-file-per-table=0"];

export default function setup({ provide }) {
  return startMysqlServer(provide, {
    install: ["mariadb-install-db", ...SMALL, "--auth-root-authentication-method=normal"],
    serve: ["mariadbd", ...SMALL, "--debug-no-sync"],
    fix: "Install mariadb-server.",
  });
}
