apiVersion: v2
name: waypost
description: A stateful PCE and SDN controller, as an active and a standby
type: application
version: 0.1.0
appVersion: "0.1.0"
kubeVersion: ">=1.20.0-0"
