<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- The parent gives the linters. It does not list this module, so that building the server fetches none of this. -->
  <parent>
    <groupId>dev.memoir</groupId>
    <artifactId>memoir-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>memoir-clients</artifactId>
  <packaging>pom</packaging>
  <name>Memoir's Java clients</name>

  <modules>
    <module>client</module>
    <module>spring-ai</module>
  </modules>

  <build>
    <plugins>
      <!-- The installed POMs have no parent, so that an application fetches neither Spring Boot's nor Axon's. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <version>1.8.0</version>
        <configuration>
          <outputDirectory>${project.build.directory}</outputDirectory>
        </configuration>
        <executions>
          <execution>
            <phase>process-resources</phase>
            <goals>
              <goal>flatten</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
