apiVersion: v2
name: tintype
description: A reactive image service
type: application
version: 0.1.0
appVersion: "0.1.0"
