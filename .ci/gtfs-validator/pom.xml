<?xml version="1.0" encoding="UTF-8"?>
<!-- No module of the build: it only names MobilityData's validator, which judges the feeds that fleetplan writes. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>io.fleetplan</groupId>
  <artifactId>gtfs-validator</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <dependencies>
    <dependency>
      <groupId>org.mobilitydata.gtfs-validator</groupId>
      <artifactId>gtfs-validator-main</artifactId>
      <version>7.1.0</version>
    </dependency>
  </dependencies>
</project>
