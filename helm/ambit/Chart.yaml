apiVersion: v2
name: ambit
description: Extended-object tracking for networks of radars and lidars
type: application
version: 2.0.0
appVersion: "2.0.0"
keywords: [tracking, radar, lidar, sensor-fusion]
