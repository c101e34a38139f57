//! Ties the crate's messages to rsipstack, over TCP. Another SIP stack needs only this file rewritten.

#![allow(dead_code, reason = "each example uses a part")]

use std::cell::RefCell;
use std::net::SocketAddr;

use mcptt_codec::procedure::{Outgoing, Request, Response, decode_body};
use mcptt_codec::sip::Fields;
use mcptt_codec::{Body, KeyStore, Policy, Protection, Xpk};
use rsipstack::sip::headers::make_header;
use rsipstack::sip::{self, SipMessage, typed};
use rsipstack::transaction::key::{TransactionKey, TransactionRole};
use rsipstack::transaction::transaction::Transaction;
use rsipstack::transaction::{Endpoint, TransactionReceiver, make_tag};
use rsipstack::transport::{TcpListenerConnection, TransportLayer};

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

pub const SDP: &str = "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\nm=audio 49152 RTP/AVP 0\r\n";

/// What a request or a response has brought, still protected.
pub struct Arrived {
    pub headers: Fields,
    pub bytes: Vec<u8>,
}

impl Arrived {
    fn new(headers: &sip::Headers, bytes: &[u8]) -> Self {
        Self {
            headers: headers
                .iter()
                .map(|header| (header.name(), header.value()))
                .collect(),
            bytes: bytes.to_vec(),
        }
    }

    pub fn decode(&self, keys: &dyn KeyStore) -> mcptt_codec::Result<Body> {
        let policy = Policy::default().keep_unreadable_parts();
        Ok(decode_body(&self.headers, &self.bytes, keys, &policy)?.into_inner())
    }
}

/// A request that waits for its answer.
pub struct Pending {
    pub method: String,
    pub message: Arrived,
    transaction: Transaction,
}

/// As much of a dialog as its caller needs for a re-INVITE: the fields of the latest response in it.
#[derive(Default)]
pub struct Dialog(RefCell<Option<Fields>>);

impl Dialog {
    pub fn is_open(&self) -> bool {
        self.0.borrow().is_some()
    }

    fn next_request(&self, headers: &mut sip::Headers) -> Result<()> {
        if let Some(last) = &*self.0.borrow() {
            let field = |name| {
                last.get(name)
                    .ok_or("a response lacks a field of its dialog")
            };
            for name in ["Call-ID", "From", "To"] {
                headers.unique_push(make_header(name, field(name)?.into()));
            }
            let number: u32 = field("CSeq")?.trim_end_matches(" INVITE").parse()?;
            headers.unique_push(make_header("CSeq", format!("{} INVITE", number + 1)));
        }
        Ok(())
    }
}

/// One SIP element. It keeps transactions.
pub struct Node {
    pub address: SocketAddr,
    endpoint: Endpoint,
    requests: TransactionReceiver,
}

impl Node {
    /// Port 0 stands for any free one.
    pub async fn listen(address: &str) -> Result<Self> {
        let address = std::net::TcpListener::bind(address)?.local_addr()?;
        let transport = TransportLayer::new(Default::default());
        transport.add_transport(TcpListenerConnection::new(address, None).await?.into());
        let endpoint = rsipstack::EndpointBuilder::new()
            .with_transport_layer(transport)
            .build();
        let (requests, inner) = (endpoint.incoming_transactions()?, endpoint.inner.clone());
        tokio::spawn(async move { inner.serve().await });
        // The listener opens once that task runs.
        while tokio::net::TcpStream::connect(address).await.is_err() {
            tokio::task::yield_now().await;
        }
        Ok(Self {
            address,
            endpoint,
            requests,
        })
    }

    pub async fn next(&mut self) -> Result<Pending> {
        let transaction = self
            .requests
            .recv()
            .await
            .ok_or("the SIP stack has stopped")?;
        let request = &transaction.original;
        Ok(Pending {
            method: request.method.to_string(),
            message: Arrived::new(&request.headers, &request.body),
            transaction,
        })
    }

    /// Sends a request under `key`, and waits for its final response.
    pub async fn send(
        &self,
        to: SocketAddr,
        request: &Request,
        key: &Xpk,
    ) -> Result<(u16, Arrived)> {
        let (headers, bytes) = request.encode(&Protection::full(key))?;
        self.send_encoded(to, request, &headers, bytes).await
    }

    /// The same, but an INVITE opens `dialog` or, once that is open, is a re-INVITE in it.
    pub async fn send_in(
        &self,
        dialog: &Dialog,
        to: SocketAddr,
        request: &Request,
        key: &Xpk,
    ) -> Result<(u16, Arrived)> {
        if request.method() != "INVITE" {
            return self.send(to, request, key).await;
        }
        let (headers, bytes) = request.encode(&Protection::full(key))?;
        let (status, response) =
            complete(self.transaction(dialog, to, request, &headers, bytes)?).await?;
        if status / 100 == 2 || dialog.is_open() {
            dialog.0.replace(Some(response.headers.clone()));
        }
        Ok((status, response))
    }

    /// Sends a request whose body is protected already.
    pub fn send_encoded(
        &self,
        to: SocketAddr,
        request: &Request,
        headers: &Fields,
        bytes: Vec<u8>,
    ) -> impl Future<Output = Result<(u16, Arrived)>> + use<> {
        let transaction = self.transaction(&Dialog::default(), to, request, headers, bytes);
        async move { complete(transaction?).await }
    }

    fn transaction(
        &self,
        dialog: &Dialog,
        to: SocketAddr,
        request: &Request,
        headers: &Fields,
        bytes: Vec<u8>,
    ) -> Result<Transaction> {
        let (stack, target) = (&self.endpoint.inner, sip::Uri::try_from(uri(to))?);
        let from = typed::From {
            display_name: None,
            uri: uri(self.address).try_into()?,
            params: vec![make_tag().into()],
        };
        let to = typed::To {
            display_name: None,
            uri: target.clone(),
            params: Vec::new(),
        };
        let mut message = stack.make_request(
            request.method().parse()?,
            target,
            stack.get_via(None, None)?,
            from,
            to,
            1,
            None,
        );
        message
            .headers
            .extend(self.with_contact(headers, &request.contact_parameters));
        dialog.next_request(&mut message.headers)?;
        message.body = bytes;
        let key = TransactionKey::from_request(&message, TransactionRole::Client)?;
        Ok(Transaction::new_client(key, message, stack.clone(), None))
    }

    pub async fn respond(
        &self,
        request: Pending,
        response: &Response,
        protection: Protection<'_>,
    ) -> Result<()> {
        let ((headers, bytes), mut transaction) =
            (response.encode(&protection)?, request.transaction);
        let headers = self.with_contact(&headers, &response.contact_parameters);
        transaction
            .reply_with(response.status().into(), headers, Some(bytes))
            .await?;
        // The transaction of an INVITE lasts until its ACK.
        tokio::spawn(async move { while transaction.receive().await.is_some() {} });
        Ok(())
    }

    fn with_contact(&self, headers: &Fields, parameters: &str) -> Vec<sip::Header> {
        let contact = format!("<{}>{parameters}", uri(self.address));
        headers
            .iter()
            .chain([("Contact", contact.as_str())])
            .map(|(name, value)| make_header(name, value.into()))
            .collect()
    }
}

async fn complete(mut transaction: Transaction) -> Result<(u16, Arrived)> {
    transaction.send().await?;
    while let Some(message) = transaction.receive().await {
        if let SipMessage::Response(response) = message
            && response.status_code.code() >= 200
        {
            return Ok((
                response.status_code.code(),
                Arrived::new(&response.headers, &response.body),
            ));
        }
    }
    Err("the request got no final response".into())
}

/// Gives an INVITE, or its 2xx, the session description. A real one comes from the media plane.
pub fn with_media<Start>(message: Outgoing<Start>, is_due: bool) -> Outgoing<Start> {
    if is_due {
        message.with_sdp(SDP)
    } else {
        message
    }
}

fn uri(address: SocketAddr) -> String {
    format!("sip:{address};transport=tcp")
}

/// A key of `testdata/keys.toml`, whose octets count up from `first`. Those keys are public.
pub fn test_key(first: u8, id: u32, identity: &str) -> mcptt_codec::Result<Xpk> {
    Xpk::new(&Vec::from_iter(first..first + 16), id.into(), identity)
}
