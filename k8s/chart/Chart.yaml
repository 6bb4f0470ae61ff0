apiVersion: v2
name: tintype
description: A reactive image service
type: application
version: 0.3.0
appVersion: "0.3.0"
