<?xml version="1.0" encoding="UTF-8"?>
<xcap-diff xmlns="urn:ietf:params:xml:ns:xcap-diff" xmlns:k="urn:3gpp:ns:mcpttGKTP:1.0" xcap-root="https://gms.mcptt.example/">
  <element sel="org.3gpp.MCPTT-GKTP/global/byGroupID/sip:fire-north@mcptt.example/~~/group/list-service/k:GKTPs">
    <k:GKTPs>
      <k:GMK-GKTPs>
        <k:GKTP id="1">011A05</k:GKTP>
        <k:on-network-regrouped-GKTPs temporary-MCPTT-group-ID="sip:flood@mcptt.example">
          <k:GKTP id="2">011A06</k:GKTP>
        </k:on-network-regrouped-GKTPs>
      </k:GMK-GKTPs>
    </k:GKTPs>
  </element>
</xcap-diff>
