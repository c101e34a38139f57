<?xml version="1.0" encoding="UTF-8"?>
<mcptt-mbms-usage-info xmlns="urn:3gpp:ns:mcpttMbmsUsage:1.0">
  <announcement>
    <TMGI>00001262F210</TMGI>
    <QCI>65</QCI>
    <mbms-service-areas>
      <mbms-service-area-id>0A01</mbms-service-area-id>
      <mbms-service-area-id>0A02</mbms-service-area-id>
    </mbms-service-areas>
    <GPMS>3</GPMS>
    <anyExt><mcptt-mbms-rohc/><max-cid>15</max-cid></anyExt>
  </announcement>
  <version>1</version>
  <anyExt>
    <mbms-explicitMuSiK-download><group>sip:fire-north@mcptt.example</group></mbms-explicitMuSiK-download>
  </anyExt>
</mcptt-mbms-usage-info>
