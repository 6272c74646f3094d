apiVersion: v2
name: waypost
description: A stateful PCE and SDN controller, as an active and a standby
type: application
version: 0.1.0
appVersion: "0.1.0"
# A StatefulSet's minReadySeconds works from 1.23, and policy/v1 from 1.21.
kubeVersion: ">=1.23.0-0"
