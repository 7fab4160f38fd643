<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>drisc.tck</groupId>
    <artifactId>drisc-tck-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>drisc-tck-kit</artifactId>
  <description>The oracle, blame, shrinking, and the drivers of simulators</description>

  <dependencies>
    <dependency>
      <groupId>drisc.tck</groupId>
      <artifactId>drisc-tck-spi</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>drisc.tck</groupId>
      <artifactId>drisc-tck-machine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>drisc.tck</groupId>
      <artifactId>drisc-tck-assembler</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>drisc.tck</groupId>
      <artifactId>drisc-tck-properties</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>drisc.tck</groupId>
      <artifactId>drisc-tck-protocol</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
