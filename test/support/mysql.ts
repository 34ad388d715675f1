import { startMysqlServer } from "./mysql-server.js";

const MYSQLD = process.env.MYSQLD ?? "mysqld";

// MariaDB also installs a mysqld. It knows neither flag, and so cannot stand in unnoticed.
export default function setup({ provide }) {
  return startMysqlServer(provide, {
    install: [MYSQLD, "--initialize-insecure"],
    serve: [MYSQLD, "--mysqlx=OFF"],
    fix: "Install MySQL 8, and set MYSQLD to the path of its mysqld.",
  });
}
