<?xml version="1.0" encoding="UTF-8"?>
<KmsRedirectResponse xmlns="urn:3gpp:ns:mcsecKMSKRR:1.0" Version="1.0.0">
  <Time>2026-10-21T08:00:00Z</Time>
  <KRRCreatorUri>sip:border.rail.example</KRRCreatorUri>
  <InitiatorUri>sip:alice@mcptt.example</InitiatorUri>
  <InitiatorKmsUri>kms.mcptt.example</InitiatorKmsUri>
  <ReceiverUri>sip:bob@rail.example</ReceiverUri>
  <ReceiverKmsUri>kms.mcptt.example</ReceiverKmsUri>
  <InitiatorKmsList><ANY/></InitiatorKmsList>
  <ReceiverKmsList><KmsUri>kms.rail.example</KmsUri></ReceiverKmsList>
  <ReceivedKmsRedirectResponse>
    <KmsRedirectResponse Version="1.0.0">
      <Time>2026-10-21T08:00:00Z</Time>
      <KRRCreatorUri>sip:bob@rail.example</KRRCreatorUri>
      <InitiatorUri>sip:alice@mcptt.example</InitiatorUri>
      <InitiatorKmsUri>kms.mcptt.example</InitiatorKmsUri>
      <ReceiverUri>sip:bob@rail.example</ReceiverUri>
      <ReceiverKmsUri>kms.mcptt.example</ReceiverKmsUri>
      <InitiatorKmsList><ANY/></InitiatorKmsList>
      <ReceiverKmsList><KmsUri>kms.rail.example</KmsUri><KmsUri>kms.depot.example</KmsUri></ReceiverKmsList>
    </KmsRedirectResponse>
  </ReceivedKmsRedirectResponse>
</KmsRedirectResponse>
