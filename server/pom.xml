<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.memoir</groupId>
    <artifactId>memoir-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>server</artifactId>
  <description>The HTTP APIs, authentication, the command line and the wiring</description>

  <dependencies>
    <dependency>
      <groupId>dev.memoir</groupId>
      <artifactId>command-side</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.memoir</groupId>
      <artifactId>query-side</artifactId>
    </dependency>
  </dependencies>
</project>
