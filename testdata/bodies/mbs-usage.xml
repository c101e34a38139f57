<?xml version="1.0" encoding="UTF-8"?>
<mcptt-mbs-usage-info xmlns="urn:3gpp:ns:mcpttMbsUsage:1.0">
  <announcement>
    <mbs-session-info>
      <mbs-session-id>00001362F210</mbs-session-id>
      <mbs-session-mode>multicast</mbs-session-mode>
      <multicast-mbs-session-related-info>
        <PlmnId TriggerId="home">262001</PlmnId>
        <IPInformation>
          <IPInformationListEntry><IPv4Address>233.252.0.7</IPv4Address></IPInformationListEntry>
        </IPInformation>
      </multicast-mbs-session-related-info>
    </mbs-session-info>
  </announcement>
  <version>1</version>
</mcptt-mbs-usage-info>
