/**
 * mcptt-codec: encrypted and signed XML bodies for MCPTT, MCData and MCVideo (3GPP TS 24.379, TS 33.180).
 *
 * Errors
 *   A function that can fail returns an mcptt_error *, which is NULL on success. On failure all its outputs are NULL
 *   or false, and a handle that it was to change is as it was.
 *
 * Ownership
 *   A pointer that you get without const is yours: give it to the _free function of its type, once. One with const
 *   is lent, until the handle that it came from is changed or freed. The library keeps none of your pointers, so
 *   handles may be freed in any order. Freeing NULL does nothing.
 *
 * Arguments
 *   A pointer may be NULL only where that is said, or where its length or count is 0. Any other NULL is an error; a
 *   function that cannot fail returns NULL, 0 or false for it. A pointer that is not NULL must be valid, for as many
 *   items as its length or count says.
 *
 * Threads
 *   Any number of threads may pass one handle as a const parameter at the same time. A handle that is passed without
 *   const must be in no other use. There is no global state, and nothing to initialise.
 *
 * Later versions
 *   Numbers keep their meaning, and new ones may be added: give each switch a default.
 */

#ifndef MCPTT_CODEC_H
#define MCPTT_CODEC_H

/* Written by `cbindgen -c cbindgen.toml -o include/mcptt_codec.h src/lib.rs` in ffi/. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define MCPTT_MUST_USE __attribute__((warn_unused_result))
#else
#define MCPTT_MUST_USE
#endif

/**
 * The parts of a body, in clear.
 */
typedef struct mcptt_body mcptt_body;

/**
 * Octets with their Content-Type: a body for your SIP stack, a part, JSON or values.
 */
typedef struct mcptt_buffer mcptt_buffer;

/**
 * Why a call failed, and how to answer the request.
 */
typedef struct mcptt_error mcptt_error;

/**
 * A body that is written once, and then sealed for each member under that member's key.
 */
typedef struct mcptt_fan_out mcptt_fan_out;

/**
 * The protection that is applied to what is sent on one hop, and the policy for what is received on it.
 */
typedef struct mcptt_hop mcptt_hop;

/**
 * A request that has been verified and recognised.
 */
typedef struct mcptt_incoming mcptt_incoming;

/**
 * A CSK between a client and its server, or an SPK between servers.
 */
typedef struct mcptt_key mcptt_key;

/**
 * The keys of ONE peer. A store of several users' keys would let one have another's ciphertext decrypted.
 */
typedef struct mcptt_key_store mcptt_key_store;

/**
 * One identity's key sets, and the certificates of the KMSs that it trusts. When a key period turns, make a new one
 * with the old key set and the new.
 */
typedef struct mcptt_keychain mcptt_keychain;

/**
 * The method or status of a message to send, and the header fields that TS 24.379 prescribes. Your SIP stack adds the
 * Request-URI, and the fields of transactions and dialogs.
 */
typedef struct mcptt_outgoing mcptt_outgoing;

/**
 * Remembers the uploads that this one process has accepted. It has a lock of its own, so threads share it as const.
 */
typedef struct mcptt_replay_guard mcptt_replay_guard;

/**
 * One of MCPTT_ERROR_*.
 */
typedef uint32_t mcptt_kind;

/**
 * One of MCPTT_PRIORITY_*. Graver compares greater.
 */
typedef uint32_t mcptt_priority;

/**
 * Text: UTF-8 that ends in NUL.
 */
typedef const char *mcptt_text;

/**
 * One of MCPTT_SERVICE_*.
 */
typedef uint32_t mcptt_service;

/**
 * One of MCPTT_LINK_*.
 */
typedef uint32_t mcptt_link;

/**
 * One of MCPTT_OPTION_*.
 */
typedef uint32_t mcptt_option;

/**
 * One of MCPTT_ROLE_*: the function that receives a request. Take it from where the request arrived, never from what
 * it says.
 */
typedef uint32_t mcptt_role;

/**
 * A SIP request as your stack has received it.
 */
typedef struct mcptt_request {
  /**
   * In which role it has arrived.
   */
  mcptt_role role;
  /**
   * Who receives it: a server's public service identity, or a client's MCPTT ID.
   */
  mcptt_text receiver;
  /**
   * Such as "INVITE".
   */
  mcptt_text method;
  /**
   * ALL its header lines, Content-Type included: only the tag of To tells a re-INVITE from a new call. The request
   * line may precede them.
   */
  const void *headers;
  /**
   * The octets in `headers`.
   */
  size_t headers_length;
  /**
   * Its body.
   */
  const void *body;
  /**
   * The octets in `body`.
   */
  size_t body_length;
} mcptt_request;

/**
 * One of MCPTT_PROCEDURE_*.
 */
typedef uint32_t mcptt_procedure;

/**
 * One of MCPTT_ITEM_*.
 */
typedef uint32_t mcptt_item;

/**
 * One of MCPTT_FACT_*.
 */
typedef uint32_t mcptt_fact;

/**
 * One of MCPTT_ROUTE_*. A route has at most one of the first three, and none of them at the first server.
 */
typedef uint32_t mcptt_route_kind;

/**
 * One thing about where a request goes, or in what form.
 */
typedef struct mcptt_route {
  /**
   * Which.
   */
  mcptt_route_kind kind;
  /**
   * NULL, unless the kind says what it is.
   */
  mcptt_text uri;
} mcptt_route;

/**
 * One of MCPTT_ANSWER_*.
 */
typedef uint32_t mcptt_answer;

/**
 * A KmsResponse as the KMS sent it, with certificates or key sets. It is yours to wipe.
 */
typedef struct mcptt_kms_document {
  /**
   * Its octets.
   */
  const void *xml;
  /**
   * Their number.
   */
  size_t length;
} mcptt_kms_document;

/**
 * A TrK or an InK, for a KMS that wraps or signs its responses. It is yours to wipe.
 */
typedef struct mcptt_transport_key {
  /**
   * Its octets: 32, or for an InK 16 or 32.
   */
  const void *secret;
  /**
   * Their number.
   */
  size_t length;
  /**
   * The TrK-ID or InK-ID.
   */
  uint32_t id;
  /**
   * True for an InK.
   */
  bool is_integrity_key;
} mcptt_transport_key;

/**
 * Any of MCPTT_LOAD_*, joined by |.
 */
typedef uint32_t mcptt_load_flags;

/**
 * The kind of NULL.
 */
#define MCPTT_ERROR_NONE 0

/**
 * A wrong call: a NULL, text that is not UTF-8, or an unknown number.
 */
#define MCPTT_ERROR_ARGUMENT 1

/**
 * A fault in the library.
 */
#define MCPTT_ERROR_INTERNAL 2

/**
 * The JSON is no body, or a body has no JSON form within the limit.
 */
#define MCPTT_ERROR_JSON 3

/**
 * The XML is not well-formed, or has a DTD.
 */
#define MCPTT_ERROR_MALFORMED_XML 4

/**
 * The octets are not text in a supported character encoding.
 */
#define MCPTT_ERROR_CHARSET 5

/**
 * The SIP or MIME framing is broken, truncated or ambiguous.
 */
#define MCPTT_ERROR_MALFORMED_MIME 6

/**
 * The root element is not the one that the media type stands for.
 */
#define MCPTT_ERROR_UNEXPECTED_ROOT 7

/**
 * A value cannot be read, or cannot be written.
 */
#define MCPTT_ERROR_INVALID_VALUE 8

/**
 * A mandatory value is absent.
 */
#define MCPTT_ERROR_MISSING_VALUE 9

/**
 * Two values claim the same place.
 */
#define MCPTT_ERROR_CONFLICT 10

/**
 * A limit on size, depth or number was passed.
 */
#define MCPTT_ERROR_LIMIT_EXCEEDED 11

/**
 * A deviation from the schema, under MCPTT_OPTION_STRICT.
 */
#define MCPTT_ERROR_DEVIATION 12

/**
 * The chosen release has no place for a value.
 */
#define MCPTT_ERROR_NOT_IN_RELEASE 13

/**
 * A request breaks a rule of its TS 24.379 procedure.
 */
#define MCPTT_ERROR_PROCEDURE 14

/**
 * No signature covers an XML part.
 */
#define MCPTT_ERROR_UNSIGNED 15

/**
 * The signatures part is malformed, unsupported, or at odds with the other parts.
 */
#define MCPTT_ERROR_INVALID_SIGNATURE 16

/**
 * A signature was made with another key, or was changed.
 */
#define MCPTT_ERROR_MAC_MISMATCH 17

/**
 * A part was changed after it was signed.
 */
#define MCPTT_ERROR_DIGEST_MISMATCH 18

/**
 * A sensitive item arrived in clear.
 */
#define MCPTT_ERROR_NOT_ENCRYPTED 19

/**
 * Encrypted content is malformed, was changed, or was made with another key.
 */
#define MCPTT_ERROR_UNDECRYPTABLE 20

/**
 * The peer has no key with the ID that the message names.
 */
#define MCPTT_ERROR_UNKNOWN_KEY 21

/**
 * What was to be protected is protected already.
 */
#define MCPTT_ERROR_ALREADY_PROTECTED 22

/**
 * A key, key ID or identity is unusable.
 */
#define MCPTT_ERROR_INVALID_KEY 23

/**
 * A key has used its 2^32 IVs and must be replaced.
 */
#define MCPTT_ERROR_KEY_EXHAUSTED 24

/**
 * The operating system gave no random numbers.
 */
#define MCPTT_ERROR_RANDOM 25

/**
 * A sensitive item stands where it would be sent in clear.
 */
#define MCPTT_ERROR_WOULD_LEAK 26

/**
 * A MIKEY message is malformed or unsupported, or its key is meant for another use.
 */
#define MCPTT_ERROR_MALFORMED_MIKEY 27

/**
 * A MIKEY message is not signed by the sender that it must come from.
 */
#define MCPTT_ERROR_UNAUTHENTIC 28

/**
 * A MIKEY message's time lies outside the window.
 */
#define MCPTT_ERROR_STALE 29

/**
 * A MIKEY message has been accepted before.
 */
#define MCPTT_ERROR_REPLAYED 30

/**
 * A MIKEY message revokes its key.
 */
#define MCPTT_ERROR_REVOKED 31

/**
 * A MIKEY message has a key whose time is over.
 */
#define MCPTT_ERROR_EXPIRED 32

/**
 * It could not be told. That does not mean normal.
 */
#define MCPTT_PRIORITY_UNKNOWN 0

/**
 * No indicator is true.
 */
#define MCPTT_PRIORITY_NORMAL 1

/**
 * An imminent peril group call.
 */
#define MCPTT_PRIORITY_IMMINENT_PERIL 2

/**
 * An emergency call. Test for it with >=.
 */
#define MCPTT_PRIORITY_EMERGENCY 3

/**
 * An emergency alert, with an emergency call or alone.
 */
#define MCPTT_PRIORITY_EMERGENCY_ALERT 4

/**
 * Sending: leaves sensitive items in clear.
 */
#define MCPTT_OPTION_NO_ENCRYPTION 1

/**
 * Sending: adds no signatures.
 */
#define MCPTT_OPTION_NO_SIGNATURES 2

/**
 * Sending: encrypts a resource list as one piece.
 */
#define MCPTT_OPTION_WHOLE_LISTS 3

/**
 * Sending: puts encrypted URIs at the host of TS 23.003.
 */
#define MCPTT_OPTION_MC1_ENCRYPTED_HOST 4

/**
 * Sending: encrypts one more item. The value is its path, such as "mc-org" or "endpoint/@entity".
 */
#define MCPTT_OPTION_ALSO_ENCRYPT 5

/**
 * Sending: leaves an item in clear. The value is its path.
 */
#define MCPTT_OPTION_EXEMPT 6

/**
 * Sending: sends parts as they are, even with a document in clear. The value is their media type.
 */
#define MCPTT_OPTION_PASS_THROUGH 7

/**
 * Sending: writes in the form of a release. The value is "V17.15.0", "V18.8.0", "V18.13.0" or "V20.0.0".
 */
#define MCPTT_OPTION_RELEASE 8

/**
 * Receiving: accepts sensitive items that are not encrypted.
 */
#define MCPTT_OPTION_ALLOW_CLEAR 9

/**
 * Receiving: accepts XML that no signature covers. A signature that is there is always verified.
 */
#define MCPTT_OPTION_ALLOW_UNSIGNED 10

/**
 * Receiving: accepts unsigned parts of one media type, which is the value.
 */
#define MCPTT_OPTION_ALLOW_UNSIGNED_TYPE 11

/**
 * Receiving: lets a call through although a part beside its mcptt-info cannot be read. A server should.
 */
#define MCPTT_OPTION_KEEP_UNREADABLE_PARTS 12

/**
 * Receiving: makes every deviation from a schema an error.
 */
#define MCPTT_OPTION_STRICT 13

/**
 * Receiving: lets a normal request break the rules that only an emergency otherwise may; see
 * MCPTT_ITEM_OBJECTION.
 */
#define MCPTT_OPTION_ALLOW_OBJECTIONS 14

/**
 * Uploads: accepts one under any key period that is held, as some Streamwide senders need.
 */
#define MCPTT_OPTION_ALLOW_OTHER_PERIODS 15

/**
 * Uploads: accepts the signature of a Softil client.
 */
#define MCPTT_OPTION_ALLOW_SOFTIL_SIGNATURE 16

/**
 * Uploads: takes a key with status 0 for one in force, as Alea means it. Revocations then go unnoticed.
 */
#define MCPTT_OPTION_ALLOW_STATUS_ZERO 17

/**
 * Both ways: the value is the most octets in a body, in decimal. The default is 16 MiB.
 */
#define MCPTT_OPTION_MAX_BODY_SIZE 18

/**
 * Setting it fails unless the hop has all three values of Resource-Priority from a service configuration.
 */
#define MCPTT_OPTION_REQUIRE_PRIORITIES 19

/**
 * Push-to-talk.
 */
#define MCPTT_SERVICE_MCPTT 1

/**
 * Video.
 */
#define MCPTT_SERVICE_MCVIDEO 2

/**
 * Data.
 */
#define MCPTT_SERVICE_MCDATA 3

/**
 * Between a client and its server, under a CSK.
 */
#define MCPTT_LINK_CLIENT 1

/**
 * Between two servers, under an SPK.
 */
#define MCPTT_LINK_SERVERS 2

/**
 * A participating function, for all that its own client sends.
 */
#define MCPTT_ROLE_ORIGINATING 1

/**
 * A non-controlling function, for what a participating function sends to a temporary group.
 */
#define MCPTT_ROLE_NON_CONTROLLING_UP 2

/**
 * A controlling function, or the owner of a group or an alias.
 */
#define MCPTT_ROLE_CONTROLLING 3

/**
 * A non-controlling function, for what the controlling one sends. Its INVITE has isfocus in Contact.
 */
#define MCPTT_ROLE_NON_CONTROLLING_DOWN 4

/**
 * A participating function, for all that another server sends to it or its client.
 */
#define MCPTT_ROLE_TERMINATING 5

/**
 * A client.
 */
#define MCPTT_ROLE_CLIENT 6

/**
 * A client, for what comes in a pre-established session that has no call.
 */
#define MCPTT_ROLE_CLIENT_IN_IDLE_SESSION 7

/**
 * Anything else, such as an MCVideo call. It may still be an emergency.
 */
#define MCPTT_PROCEDURE_OTHER 0

/**
 * A prearranged group call.
 */
#define MCPTT_PROCEDURE_PREARRANGED_CALL 1

/**
 * A chat group call.
 */
#define MCPTT_PROCEDURE_CHAT_CALL 2

/**
 * A private call.
 */
#define MCPTT_PROCEDURE_PRIVATE_CALL 3

/**
 * A first-to-answer call.
 */
#define MCPTT_PROCEDURE_FIRST_TO_ANSWER_CALL 4

/**
 * An ad hoc group call.
 */
#define MCPTT_PROCEDURE_AD_HOC_CALL 5

/**
 * An ambient listening call.
 */
#define MCPTT_PROCEDURE_AMBIENT_LISTENING 6

/**
 * A call on its way from the controlling function to the called client.
 */
#define MCPTT_PROCEDURE_INCOMING_CALL 7

/**
 * A client rejoins a session.
 */
#define MCPTT_PROCEDURE_REJOIN 8

/**
 * A call becomes an emergency or imminent peril call.
 */
#define MCPTT_PROCEDURE_UPGRADE 9

/**
 * A call's emergency ends.
 */
#define MCPTT_PROCEDURE_EMERGENCY_CANCELLATION 10

/**
 * A call's imminent peril ends.
 */
#define MCPTT_PROCEDURE_IMMINENT_PERIL_CANCELLATION 11

/**
 * A re-INVITE that leaves the priority alone.
 */
#define MCPTT_PROCEDURE_MODIFICATION 12

/**
 * Users are added to an ad hoc call, or removed from it.
 */
#define MCPTT_PROCEDURE_PARTICIPANTS_CHANGE 13

/**
 * A call ends.
 */
#define MCPTT_PROCEDURE_RELEASE 14

/**
 * The INFO that says which priority is granted.
 */
#define MCPTT_PROCEDURE_VERDICT 15

/**
 * The INFO that says which required members did not answer.
 */
#define MCPTT_PROCEDURE_NON_ACKNOWLEDGED 16

/**
 * A non-controlling function says who holds its floor.
 */
#define MCPTT_PROCEDURE_FLOOR_REQUEST 17

/**
 * An emergency alert is raised, or stands.
 */
#define MCPTT_PROCEDURE_ALERT 18

/**
 * An emergency alert is cancelled.
 */
#define MCPTT_PROCEDURE_ALERT_CANCELLATION 19

/**
 * The server has received the user's alert, or its cancellation.
 */
#define MCPTT_PROCEDURE_ALERT_RECEIPT 20

/**
 * A MESSAGE with no alert starts or ends a group's emergency or imminent peril.
 */
#define MCPTT_PROCEDURE_EMERGENCY_NOTICE 21

/**
 * The server has received the user's request to end a group's emergency.
 */
#define MCPTT_PROCEDURE_EMERGENCY_RECEIPT 22

/**
 * A client has entered or left an area.
 */
#define MCPTT_PROCEDURE_AREA_NOTICE 23

/**
 * One user asks something of another's client, such as a call-back or a transfer.
 */
#define MCPTT_PROCEDURE_REMOTE_REQUEST 24

/**
 * That client answers.
 */
#define MCPTT_PROCEDURE_REMOTE_RESPONSE 25

/**
 * Groups are joined into one.
 */
#define MCPTT_PROCEDURE_GROUP_REGROUP 26

/**
 * Users are joined into a group.
 */
#define MCPTT_PROCEDURE_USER_REGROUP 27

/**
 * A regroup is removed.
 */
#define MCPTT_PROCEDURE_REGROUP_REMOVAL 28

/**
 * A client asks for service authorisation.
 */
#define MCPTT_PROCEDURE_SERVICE_AUTHORISATION 29

/**
 * A client sets its service settings.
 */
#define MCPTT_PROCEDURE_SETTINGS 30

/**
 * A client logs off.
 */
#define MCPTT_PROCEDURE_LOG_OFF 31

/**
 * A server replaces a client's CSK.
 */
#define MCPTT_PROCEDURE_KEY_DOWNLOAD 32

/**
 * A user of another system asks to migrate.
 */
#define MCPTT_PROCEDURE_MIGRATION_AUTHORISATION 33

/**
 * One system asks another about a migration, or answers.
 */
#define MCPTT_PROCEDURE_MIGRATION 34

/**
 * A client sets its affiliations.
 */
#define MCPTT_PROCEDURE_AFFILIATION 35

/**
 * One user asks another to change affiliations.
 */
#define MCPTT_PROCEDURE_AFFILIATION_COMMAND 36

/**
 * A user sets its functional aliases.
 */
#define MCPTT_PROCEDURE_ALIAS_ACTIVATION 37

/**
 * A user binds an alias to groups, or unbinds it.
 */
#define MCPTT_PROCEDURE_ALIAS_BINDING 38

/**
 * A server tells the owner of a group or an alias of one user.
 */
#define MCPTT_PROCEDURE_PUBLICATION 39

/**
 * A client or a server subscribes.
 */
#define MCPTT_PROCEDURE_SUBSCRIPTION 40

/**
 * A NOTIFY of affiliations, aliases or a group's dynamic data.
 */
#define MCPTT_PROCEDURE_PRESENCE_NOTIFICATION 41

/**
 * A NOTIFY of who is in a call.
 */
#define MCPTT_PROCEDURE_CONFERENCE_NOTIFICATION 42

/**
 * A NOTIFY of a user's settings.
 */
#define MCPTT_PROCEDURE_SETTINGS_NOTIFICATION 43

/**
 * A client says where it is.
 */
#define MCPTT_PROCEDURE_LOCATION_REPORT 44

/**
 * A server says when and what a client is to report.
 */
#define MCPTT_PROCEDURE_LOCATION_CONFIGURATION 45

/**
 * A server asks where a client is.
 */
#define MCPTT_PROCEDURE_LOCATION_REQUEST 46

/**
 * A MESSAGE about an MBMS bearer or an MBS session.
 */
#define MCPTT_PROCEDURE_MULTICAST 47

/**
 * Incoming: a few words for a log, with no identity in them, such as "private call (emergency)".
 */
#define MCPTT_ITEM_DESCRIPTION 1

/**
 * Incoming: the user whom a server has asserted as its sender, or the one given as MCPTT_FACT_SENT_BY.
 */
#define MCPTT_ITEM_SENDER 2

/**
 * Incoming: its request URI: the group on the way to the controlling function, and the member after it.
 */
#define MCPTT_ITEM_TARGET 3

/**
 * Incoming: each group that it names, but for those to leave. A regroup's temporary group comes first.
 */
#define MCPTT_ITEM_GROUP 4

/**
 * Incoming: each user whom it calls, asks or is about, but for those to remove.
 */
#define MCPTT_ITEM_USER 5

/**
 * Incoming: each functional alias that it calls, activates or binds.
 */
#define MCPTT_ITEM_ALIAS 6

/**
 * Incoming: each user to remove from an ad hoc call, or each group that an affiliation command asks to leave.
 */
#define MCPTT_ITEM_REMOVED 7

/**
 * Incoming: what is subscribed to: "affiliations", "aliases", "settings", "participants", "group-data",
 * "group-member", "alias-holder" or "alias-holders".
 */
#define MCPTT_ITEM_TOPIC 8

/**
 * Incoming: how the call is to be answered: "automatic", "manual" or "forced".
 */
#define MCPTT_ITEM_COMMENCEMENT 9

/**
 * Incoming: the sender's MCPTT client ID.
 */
#define MCPTT_ITEM_CLIENT_ID 10

/**
 * Incoming: the access token of an authorisation.
 */
#define MCPTT_ITEM_TOKEN 11

/**
 * Incoming, from mcptt_keychain_accept: the user who signed the upload.
 */
#define MCPTT_ITEM_UPLOADER 12

/**
 * Incoming: each rule that it breaks although it was let through.
 */
#define MCPTT_ITEM_OBJECTION 13

/**
 * Outgoing: a request's method.
 */
#define MCPTT_ITEM_METHOD 14

/**
 * Outgoing: its header lines as one text, without Contact, Content-Type and Content-Length.
 */
#define MCPTT_ITEM_HEADERS 15

/**
 * Outgoing: the name of each of those fields.
 */
#define MCPTT_ITEM_HEADER_NAME 16

/**
 * Outgoing: the value of each.
 */
#define MCPTT_ITEM_HEADER_VALUE 17

/**
 * Outgoing: what follows the address in Contact. It is empty, or starts with a semicolon.
 */
#define MCPTT_ITEM_CONTACT_PARAMETERS 18

/**
 * Outgoing: the name of each item, part or header field that was not relayed.
 */
#define MCPTT_ITEM_DROPPED 19

/**
 * Originating: the value is the MCPTT ID that is bound to the request's P-Asserted-Identity. Relaying needs it.
 */
#define MCPTT_FACT_SENT_BY 1

/**
 * Originating: the value is one of that user's active aliases. Any other that the request claims is dropped.
 */
#define MCPTT_FACT_ACTIVE_ALIAS 2

/**
 * Originating: the user's profile has allow-location-info-when-talking.
 */
#define MCPTT_FACT_ALLOW_LOCATION 3

/**
 * Originating: the user's profile has allow-force-auto-answer.
 */
#define MCPTT_FACT_ALLOW_FORCED_ANSWER 4

/**
 * Controlling: the group, or the private call, was in no emergency or imminent peril before this request.
 */
#define MCPTT_FACT_GROUP_IS_NORMAL 5

/**
 * Controlling: it was in imminent peril.
 */
#define MCPTT_FACT_GROUP_IN_IMMINENT_PERIL 6

/**
 * Controlling: it was in an emergency.
 */
#define MCPTT_FACT_GROUP_IN_EMERGENCY 7

/**
 * Controlling: the value is the call's group. Give it for an ad hoc call and for a re-INVITE.
 */
#define MCPTT_FACT_IN_GROUP 8

/**
 * Controlling: a re-INVITE's dialog is that of a private call.
 */
#define MCPTT_FACT_IN_PRIVATE_CALL 9

/**
 * Controlling: the value is the group whose keys an ad hoc call uses.
 */
#define MCPTT_FACT_PRECONFIGURED_GROUP 10

/**
 * Controlling: the user may not raise, or not cancel, the alert that comes with an emergency or its end.
 */
#define MCPTT_FACT_DENY_ALERT 11

/**
 * Controlling: the user may cancel the alert, but not the emergency that the same MESSAGE ends.
 */
#define MCPTT_FACT_KEEP_EMERGENCY 12

/**
 * Controlling: the value is the organisation of the user who raises an alert.
 */
#define MCPTT_FACT_ORGANISATION 13

/**
 * Controlling: the other user must affiliate to the group that is to be selected.
 */
#define MCPTT_FACT_REQUIRE_AFFILIATION 14

/**
 * Controlling: the value is the user whom a transfer or a forwarding to an alias goes to.
 */
#define MCPTT_FACT_ALIAS_HOLDER 15

/**
 * Non-controlling: its group has members who must answer.
 */
#define MCPTT_FACT_HAS_REQUIRED_MEMBERS 16

/**
 * Terminating: the called client is set to answer automatically.
 */
#define MCPTT_FACT_ANSWERS_AUTOMATICALLY 17

/**
 * Terminating: the called client is set to be answered by its user.
 */
#define MCPTT_FACT_ANSWERS_MANUALLY 18

/**
 * Any server: the value names an item of mcptt-info, a part's media type or a header field to relay as it came.
 */
#define MCPTT_FACT_KEEP 19

/**
 * From a controlling or non-controlling function: for the member at `uri`.
 */
#define MCPTT_ROUTE_TO 1

/**
 * The same for all members at once. Give the body to mcptt_fan_out_new.
 */
#define MCPTT_ROUTE_TO_MEMBERS 2

/**
 * For the non-controlling function of the constituent group at `uri`.
 */
#define MCPTT_ROUTE_TO_CONSTITUENT 3

/**
 * A regroup, for the participating function that serves the user at `uri`. Give one for each user.
 */
#define MCPTT_ROUTE_TO_SERVER_OF 4

/**
 * A first-to-answer call without the MCPTT_ITEM_USER at `uri`, whom the caller may not call. Give one for each.
 */
#define MCPTT_ROUTE_WITHOUT 5

/**
 * As the MESSAGE that tells a member who is not in the call of a change of priority.
 */
#define MCPTT_ROUTE_AS_NOTICE 6

/**
 * As a re-INVITE: a change of priority for a member in the call, or a call in a pre-established session.
 */
#define MCPTT_ROUTE_AS_RE_INVITE 7

/**
 * A BYE as the INFO that says why a call in a pre-established session ends.
 */
#define MCPTT_ROUTE_AS_INFO 8

/**
 * The 200. That to an INVITE still needs its SDP.
 */
#define MCPTT_ANSWER_ACCEPT 1

/**
 * The 180.
 */
#define MCPTT_ANSWER_RINGING 2

/**
 * The 183.
 */
#define MCPTT_ANSWER_PROGRESS 3

/**
 * The 403 to a user who may not start or end the emergency, imminent peril or alert.
 */
#define MCPTT_ANSWER_REFUSE_PRIORITY 4

/**
 * The response with a warning of TS 24.379 4.4. The value is its number, such as "120".
 */
#define MCPTT_ANSWER_WARNING 5

/**
 * The 300 to a private call to an alias. The value is the user to call instead.
 */
#define MCPTT_ANSWER_REDIRECT 6

/**
 * From a controlling function, the request that follows its 200: the INFO that says what is granted, or the
 * MESSAGE that is an alert's receipt. Both outputs are NULL if none is due.
 */
#define MCPTT_ANSWER_FOLLOW_UP 7

/**
 * Makes the tables, under 2 MB for each key set, that speed up a server.
 */
#define MCPTT_LOAD_PREPARED 1

/**
 * Accepts a document that is not signed, although there are transport keys.
 */
#define MCPTT_LOAD_ALLOW_UNSIGNED 2

/**
 * Accepts key sets that are not wrapped, although there are transport keys.
 */
#define MCPTT_LOAD_ALLOW_CLEAR 4

/**
 * Leaves out another KMS's certificate that cannot be used, in place of failing. Its users are then refused.
 */
#define MCPTT_LOAD_SKIP_UNUSABLE 8

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * The class of the error.
 */
mcptt_kind mcptt_error_kind(const struct mcptt_error *error);

/**
 * The cause and its place. It quotes no value, so it is safe to log.
 */
const char *mcptt_error_text(const struct mcptt_error *error);

/**
 * The SIP status to answer with, if the call was about a received request. With 423, add "Min-Expires: 4294967295".
 */
uint16_t mcptt_error_status(const struct mcptt_error *error);

/**
 * The TEXT for the answer's `Warning: 399 HOST "TEXT"`, such as "139 integrity protection check failed"; NULL if
 * the standard has none.
 */
const char *mcptt_error_warning(const struct mcptt_error *error);

/**
 * How grave the request or body was. It is unknown if that could not be verified or read, or if an argument of the
 * call that was to read it is wrong.
 *
 * Look at it before you drop a request: an emergency call can fail for a fault in its location report.
 */
mcptt_priority mcptt_error_priority(const struct mcptt_error *error);

/**
 * Frees an error.
 */
void mcptt_error_free(struct mcptt_error *error);

/**
 * Derives a key from its 16 secret octets, which are not kept and are yours to wipe.
 *
 * For a CSK, `identity` is the user's MCPTT ID. `receive_identity` is NULL, unless an SPK's directions differ.
 */
MCPTT_MUST_USE
struct mcptt_error *mcptt_key_new(const void *secret,
                                  size_t secret_length,
                                  uint32_t id,
                                  mcptt_text identity,
                                  mcptt_text receive_identity,
                                  struct mcptt_key **out);

/**
 * The key's CSK-ID or SPK-ID.
 */
uint32_t mcptt_key_id(const struct mcptt_key *key);

/**
 * Frees a key. It is wiped at once or, if stores hold it, when the last of them is freed.
 */
void mcptt_key_free(struct mcptt_key *key);

/**
 * Makes a store of one peer's keys, oldest first. While a key is being replaced, give the old and the new. With no
 * keys it is enough for clear messages.
 */
MCPTT_MUST_USE
struct mcptt_error *mcptt_key_store_new(const struct mcptt_key *const *keys,
                                        size_t count,
                                        struct mcptt_key_store **out);

/**
 * Frees a store.
 */
void mcptt_key_store_free(struct mcptt_key_store *store);

/**
 * Makes a hop that encrypts and signs, and demands both.
 */
MCPTT_MUST_USE struct mcptt_error *mcptt_hop_new(struct mcptt_hop **out);

/**
 * Makes a hop as a service configuration (TS 24.484) sets it. If that has all three values of Resource-Priority,
 * the requests that are received on the hop are checked and relayed with them; see MCPTT_OPTION_REQUIRE_PRIORITIES.
 *
 * The document can switch protection off and has no signature: take it only from a server that you have authenticated.
 */
MCPTT_MUST_USE
struct mcptt_error *mcptt_hop_from_configuration(const void *xml,
                                                 size_t xml_length,
                                                 mcptt_service service,
                                                 mcptt_link link,
                                                 struct mcptt_hop **out);

/**
 * Sets an option. `value` is NULL, unless the option says what it is.
 */
MCPTT_MUST_USE struct mcptt_error *mcptt_hop_set(struct mcptt_hop *hop, mcptt_option option, mcptt_text value);

/**
 * Frees a hop.
 */
void mcptt_hop_free(struct mcptt_hop *hop);

/**
 * The value for the Content-Type header. It is empty for a body with no parts.
 */
const char *mcptt_buffer_content_type(const struct mcptt_buffer *buffer);

/**
 * The octets. A NUL follows them, which their length does not count. `length` may be NULL, but a body can have NULs
 * of its own.
 */
const char *mcptt_buffer_data(const struct mcptt_buffer *buffer, size_t *length);

/**
 * After mcptt_open or mcptt_reprotect: whether a key protected what was received. If so, and unless `id` is NULL,
 * gives its ID: that is the key to answer with.
 */
bool mcptt_buffer_key_id(const struct mcptt_buffer *buffer, uint32_t *id);

/**
 * Frees a buffer.
 */
void mcptt_buffer_free(struct mcptt_buffer *buffer);

/**
 * Encrypts and signs a clear body, and keeps every other octet. Send it with the new Content-Type.
 *
 * `content_type` is the value of that header, or "" if there is none. `key` may be NULL if the hop neither encrypts
 * nor signs. Both hold for the next four functions too.
 */
MCPTT_MUST_USE
struct mcptt_error *mcptt_protect(mcptt_text content_type,
                                  const void *data,
                                  size_t length,
                                  const struct mcptt_key *key,
                                  const struct mcptt_hop *hop,
                                  struct mcptt_buffer **out);

/**
 * Verifies and decrypts a body, removes its signatures, and keeps every other octet. `keys` are the sender's.
 */
MCPTT_MUST_USE
struct mcptt_error *mcptt_open(mcptt_text content_type,
                               const void *data,
                               size_t length,
                               const struct mcptt_key_store *keys,
                               const struct mcptt_hop *hop,
                               struct mcptt_buffer **out);

/**
 * Takes a body from one hop's keys to the next's. Unlike mcptt_open followed by mcptt_protect, it encrypts again
 * whatever arrived encrypted.
 */
MCPTT_MUST_USE
struct mcptt_error *mcptt_reprotect(mcptt_text content_type,
                                    const void *data,
                                    size_t length,
                                    const struct mcptt_key_store *keys,
                                    const struct mcptt_hop *hop,
                                    const struct mcptt_key *next_key,
                                    const struct mcptt_hop *next_hop,
                                    struct mcptt_buffer **out);

/**
 * Verifies and decrypts a body, and reads its documents.
 */
MCPTT_MUST_USE
struct mcptt_error *mcptt_decode(mcptt_text content_type,
                                 const void *data,
                                 size_t length,
                                 const struct mcptt_key_store *keys,
                                 const struct mcptt_hop *hop,
                                 struct mcptt_body **out);

/**
 * Writes, encrypts and signs a body.
 */
MCPTT_MUST_USE
struct mcptt_error *mcptt_encode(const struct mcptt_body *body,
                                 const struct mcptt_key *key,
                                 const struct mcptt_hop *hop,
                                 struct mcptt_buffer **out);

/**
 * Reads a body from the JSON that mcptt_body_to_json gives. `{"parts": []}` is an empty one.
 *
 * A few octets can stand for a model of 4 kB, so do not pass it a peer's JSON.
 */
MCPTT_MUST_USE struct mcptt_error *mcptt_body_from_json(const void *json, size_t length, struct mcptt_body **out);

/**
 * All of the body as JSON, an access token included: what `mcptt-codec decode` prints under "body".
 */
MCPTT_MUST_USE struct mcptt_error *mcptt_body_to_json(const struct mcptt_body *body, struct mcptt_buffer **out);

/**
 * Adds a part as octets. SDP comes first, in place of any other. XML is protected like the rest when it is encoded,
 * but it is not read: after an mcptt-info, mcptt_body_priority is unknown.
 */
MCPTT_MUST_USE
struct mcptt_error *mcptt_body_add_part(struct mcptt_body *body,
                                        mcptt_text content_type,
                                        const void *data,
                                        size_t length);

/**
 * The part at `index`, from 0; NULL past the last. A document comes as clear XML. For an inner multipart or a
 * message/sip part it is the body inside that.
 */
MCPTT_MUST_USE
struct mcptt_error *mcptt_body_part(const struct mcptt_body *body,
                                    size_t index,
                                    struct mcptt_buffer **out);

/**
 * The text of each item that `path` names; NULL if there is none. mcptt_buffer_data is the first, as a C string. Each
 * ends in a NUL that the length counts, so `for (p = data; p < data + length; p += strlen(p) + 1)` visits all.
 *
 * A path is such as "mcptt-request-uri" or "entry/@uri". A boolean is "true" or "false". Nothing passes for absent: it
 * is an error if the path is a slip for a known item, or if the item may be in a part that was not read.
 */
MCPTT_MUST_USE
struct mcptt_error *mcptt_body_items(const struct mcptt_body *body,
                                     mcptt_text path,
                                     struct mcptt_buffer **out);

/**
 * The gravest indicator that is true in the body, of any service. It is unknown if that is no emergency, and a part
 * that could say otherwise is there as octets alone.
 */
mcptt_priority mcptt_body_priority(const struct mcptt_body *body);

/**
 * As mcptt_buffer_key_id, for a body that was received.
 */
bool mcptt_body_key_id(const struct mcptt_body *body, uint32_t *id);

/**
 * What was tolerated while the body was read, such as a part that is kept unreadable; NULL past the last.
 */
const char *mcptt_body_deviation(const struct mcptt_body *body, size_t index);

/**
 * Frees a body.
 */
void mcptt_body_free(struct mcptt_body *body);

/**
 * Prepares a body. `path` names the one item that differs from member to member, which must have a value in `body`.
 *
 * `path` is NULL for an MCPTT request, such as one from MCPTT_ROUTE_TO_MEMBERS: the member's ID then becomes
 * mcptt-request-uri, and the URI of a resource list's one entry.
 */
MCPTT_MUST_USE
struct mcptt_error *mcptt_fan_out_new(const struct mcptt_body *body,
                                      mcptt_text path,
                                      const struct mcptt_hop *hop,
                                      struct mcptt_fan_out **out);

/**
 * The body for one member, under that member's key. `key` is NULL only if the hop neither encrypts nor signs.
 */
MCPTT_MUST_USE
struct mcptt_error *mcptt_fan_out_seal(const struct mcptt_fan_out *fan_out,
                                       mcptt_text member,
                                       const struct mcptt_key *key,
                                       struct mcptt_buffer **out);

/**
 * Frees a fan-out.
 */
void mcptt_fan_out_free(struct mcptt_fan_out *fan_out);

/**
 * Decodes a request and finds its procedure. `keys` are those of the peer that the network asserts as its sender.
 *
 * A request that breaks a rule of its procedure is refused, unless it is an emergency or an imminent peril.
 */
MCPTT_MUST_USE
struct mcptt_error *mcptt_receive(const struct mcptt_request *request,
                                  const struct mcptt_key_store *keys,
                                  const struct mcptt_hop *hop,
                                  struct mcptt_incoming **out);

/**
 * What the request is. For a call by REFER, it is that call.
 */
mcptt_procedure mcptt_incoming_procedure(const struct mcptt_incoming *incoming);

/**
 * How grave the request is. Look at it for every procedure: one that you do not handle can be an emergency too.
 */
mcptt_priority mcptt_incoming_priority(const struct mcptt_incoming *incoming);

/**
 * The item's value at `index`, from 0; NULL past the last, or if the request has no such item.
 */
const char *mcptt_incoming_get(const struct mcptt_incoming *incoming, mcptt_item item, size_t index);

/**
 * The request's body or, for a call by REFER, that of the call.
 */
const struct mcptt_body *mcptt_incoming_body(const struct mcptt_incoming *incoming);

/**
 * Frees a request.
 */
void mcptt_incoming_free(struct mcptt_incoming *incoming);

/**
 * Says what you know, before you relay or answer. `value` is NULL, unless the fact says what it is.
 *
 * The group's state can show that a normal request's Resource-Priority is too high. The error is then its refusal.
 */
MCPTT_MUST_USE
struct mcptt_error *mcptt_incoming_set(struct mcptt_incoming *incoming,
                                       mcptt_fact fact,
                                       mcptt_text value);

/**
 * For a controlling function: the state of the group, or of the private call, once the request is granted. Give the
 * state before it as a fact first.
 *
 * `has_news`, unless it is NULL, says whether an emergency, an imminent peril or an alert starts or ends. Members are
 * then told, by MCPTT_ROUTE_AS_RE_INVITE in the call and by MCPTT_ROUTE_AS_NOTICE outside it.
 */
mcptt_priority mcptt_incoming_state_after(const struct mcptt_incoming *incoming, bool *has_news);

/**
 * The request for the next hop, with what its clause sets or copies. A participating function mostly needs no route.
 *
 * The SDP never goes on: add your own to `body`, and encode that under the next hop's key.
 */
MCPTT_MUST_USE
struct mcptt_error *mcptt_incoming_relay(const struct mcptt_incoming *incoming,
                                         const struct mcptt_route *route,
                                         size_t route_count,
                                         struct mcptt_outgoing **head,
                                         struct mcptt_body **body);

/**
 * The response to pass back, made from that of the next hop. `route` is the one that the request was relayed with,
 * `headers` are that response's lines, and `received` is its decoded body, or NULL if it has none.
 */
MCPTT_MUST_USE
struct mcptt_error *mcptt_incoming_relay_response(const struct mcptt_incoming *incoming,
                                                  const struct mcptt_route *route,
                                                  size_t route_count,
                                                  uint16_t status,
                                                  const void *headers,
                                                  size_t headers_length,
                                                  const struct mcptt_body *received,
                                                  struct mcptt_outgoing **head,
                                                  struct mcptt_body **body);

/**
 * Your own answer to the request. `value` is NULL, unless the answer says what it is.
 */
MCPTT_MUST_USE
struct mcptt_error *mcptt_incoming_answer(const struct mcptt_incoming *incoming,
                                          mcptt_answer answer,
                                          mcptt_text value,
                                          struct mcptt_outgoing **head,
                                          struct mcptt_body **body);

/**
 * A response's status; 0 for a request.
 */
uint16_t mcptt_outgoing_status(const struct mcptt_outgoing *head);

/**
 * The item's value at `index`, from 0; NULL past the last, or if the message has no such item.
 */
const char *mcptt_outgoing_get(const struct mcptt_outgoing *head, mcptt_item item, size_t index);

/**
 * Frees a head.
 */
void mcptt_outgoing_free(struct mcptt_outgoing *head);

/**
 * Loads and validates the key sets of `identity`, and every certificate.
 *
 * With transport keys, the documents must be signed and their key sets wrapped. Without, they must have come over a
 * channel that you trust.
 */
MCPTT_MUST_USE
struct mcptt_error *mcptt_keychain_new(mcptt_text identity,
                                       const struct mcptt_kms_document *documents,
                                       size_t document_count,
                                       const struct mcptt_transport_key *transport_keys,
                                       size_t transport_key_count,
                                       mcptt_load_flags flags,
                                       struct mcptt_keychain **out);

/**
 * Frees a keychain, and wipes its secrets.
 */
void mcptt_keychain_free(struct mcptt_keychain *keychain);

/**
 * A client's side: makes a CSK for `server`, and puts the MIKEY part that carries it into `body`, in place of any
 * other. `body` is that of a REGISTER or PUBLISH: encode it under the new CSK, and send it once. A server refuses
 * the same part in a refresh as a replay. The part names the user in clear.
 *
 * `now` is in seconds since 1970, as time() gives it. The library reads no clock.
 */
MCPTT_MUST_USE
struct mcptt_error *mcptt_keychain_upload(const struct mcptt_keychain *keychain,
                                          mcptt_text server,
                                          int64_t now,
                                          struct mcptt_body *body,
                                          struct mcptt_key **out);

/**
 * Makes a guard. An upload whose time is more than `window_seconds` from the clock is refused; 300 is in use. So is one
 * from before `since`, which should be the start of the process.
 *
 * Give it `capacity` for all the uploads of twice the window: when it is full, it refuses any as old as one that it
 * has forgotten.
 */
MCPTT_MUST_USE
struct mcptt_error *mcptt_replay_guard_new(size_t capacity,
                                           uint32_t window_seconds,
                                           int64_t since,
                                           struct mcptt_replay_guard **out);

/**
 * Frees a guard.
 */
void mcptt_replay_guard_free(struct mcptt_replay_guard *guard);

/**
 * A server's side: takes the CSK from a request, a third-party REGISTER included, and receives the request under it.
 * `candidates` are the users whom an upload that hides its sender may be from; most servers need none.
 *
 * Any user of the KMS can sign an upload: keep the CSK only if MCPTT_ITEM_TOKEN is a token of MCPTT_ITEM_UPLOADER.
 * `is_retransmission` becomes true for the same request within 32 seconds: answer again but keep the key that you have.
 */
MCPTT_MUST_USE
struct mcptt_error *mcptt_keychain_accept(const struct mcptt_keychain *keychain,
                                          const struct mcptt_replay_guard *guard,
                                          int64_t now,
                                          const struct mcptt_request *request,
                                          const mcptt_text *candidates,
                                          size_t candidate_count,
                                          const struct mcptt_hop *hop,
                                          struct mcptt_incoming **incoming,
                                          struct mcptt_key **csk,
                                          bool *is_retransmission);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* MCPTT_CODEC_H */
