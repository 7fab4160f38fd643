<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>drisc.tck</groupId>
    <artifactId>drisc-tck-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>drisc-tck-properties</artifactId>
  <description>The rule catalogue, a generator for each rule, and each rule as a jqwik property of the reference</description>

  <properties>
    <excludedGroups>long</excludedGroups>
  </properties>

  <dependencies>
    <dependency>
      <groupId>drisc.tck</groupId>
      <artifactId>drisc-tck-spi</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>drisc.tck</groupId>
      <artifactId>drisc-tck-assembler</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>drisc.tck</groupId>
      <artifactId>drisc-tck-machine</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>../docs</directory>
        <targetPath>drisc/tck/rules</targetPath>
        <includes>
          <include>spec.md</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <includes>
            <include>**/*Properties.java</include>
            <include>**/*Test.java</include>
          </includes>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Adds the tests tagged long. -->
    <profile>
      <id>long</id>
      <properties>
        <excludedGroups/>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <!-- Unlike the short tests, these repay the optimising compiler. -->
              <argLine>-XX:+UseSerialGC</argLine>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- mvn -Ppit -pl properties -am test-compile -->
    <profile>
      <id>pit</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>${pitest.version}</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <configuration>
              <crossModule>true</crossModule>
              <targetClasses>drisc.tck.machine.*</targetClasses>
              <targetTests>drisc.tck.properties.*Properties</targetTests>
              <mutators>STRONGER</mutators>
              <features>+EXPORT</features>
              <outputFormats>XML</outputFormats>
              <threads>2</threads>
              <parseSurefireConfig>false</parseSurefireConfig>
              <parseSurefireArgLine>false</parseSurefireArgLine>
              <jvmArgs>
                <jvmArg>-Xmx512m</jvmArg>
                <jvmArg>-XX:+UseSerialGC</jvmArg>
                <jvmArg>-XX:TieredStopAtLevel=1</jvmArg>
                <jvmArg>-Djqwik.database=</jvmArg>
                <jvmArg>-Djqwik.reporting.onlyfailures=true</jvmArg>
                <!-- A mutant needs only to fail, not to fail on a small input. -->
                <jvmArg>-Djqwik.shrinking.default=OFF</jvmArg>
              </jvmArgs>
            </configuration>
            <executions>
              <execution>
                <phase>test-compile</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
