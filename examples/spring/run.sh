#!/bin/sh
# Builds and runs the example on Debian's jars. Spring 4 reads the class files of Java 8, and opens java.lang.
set -e
cd "$(dirname "$0")"
for jar in spring3-aop spring3-beans spring3-context spring3-context.support spring3-core spring3-expression \
  spring3-web spring3-web.servlet jetty9-http jetty9-io jetty9-security jetty9-server jetty9-servlet jetty9-util \
  jetty9-util-ajax servlet-api jackson-annotations jackson-core jackson-databind hibernate-validator classmate \
  geronimo-validation-1.1-spec jboss-logging tomcat9-el-api tomcat9-jasper-el commons-logging freemarker; do
  jars="$jars:/usr/share/java/$jar.jar"
done
mkdir -p build
javac -Xlint:all,-path,-options -Werror --release 8 -parameters -proc:none -encoding UTF-8 -cp "build$jars" -d build src/*.java
exec java --add-opens java.base/java.lang=ALL-UNNAMED -cp "build$jars" example.App
