<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>drisc.tck</groupId>
    <artifactId>drisc-tck-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>drisc-tck-reports</artifactId>
  <description>A check's outcome as text, JSON, JUnit XML and a page</description>

  <dependencies>
    <dependency>
      <groupId>drisc.tck</groupId>
      <artifactId>drisc-tck-kit</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.samskivert</groupId>
      <artifactId>jmustache</artifactId>
      <version>1.16</version>
    </dependency>
  </dependencies>
</project>
