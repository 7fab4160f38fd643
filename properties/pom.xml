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
  </build>
</project>
