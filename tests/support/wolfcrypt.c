/* SAKKE and ECCSI on wolfCrypt, as a program of its own, since wolfSSL is under the GPL.
 *
 * Each line of input is a command and its arguments in hexadecimal. Each line of output is the
 * nanoseconds that the command took and its results, or `refused`.
 *
 *   kms                               -> z KSAK Z KPAK      new master secrets
 *   issue ID                          -> RSK SSK PVT
 *   load Z KPAK ID RSK SSK PVT        ->                    validates a key set, and takes it
 *   seal ID SSV                       -> DATA
 *   sign MESSAGE                      -> SIGNATURE
 *   open ID MESSAGE SIGNATURE DATA    -> SSV                ID is the signer's
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#ifndef WOLFSSL_USER_SETTINGS
#include <wolfssl/options.h>
#endif
#include <wolfssl/wolfcrypt/eccsi.h>
#include <wolfssl/wolfcrypt/error-crypt.h>
#include <wolfssl/wolfcrypt/sakke.h>

#define HASH WC_HASH_TYPE_SHA256
#define TRY(call) do { if ((call) != 0) return -1; } while (0)

typedef struct { byte octets[2048]; word32 length; } Value;

static Value in[6], out[4];
static WC_RNG rng;
static SakkeKey master, sender, receiver;
static EccsiKey master_signer, signer, verifier;
static ecc_point *rsk, *pvt, *peer_pvt;
static mp_int ssk;

static int kms(void) {
    TRY(wc_InitSakkeKey(&master, NULL, INVALID_DEVID));
    TRY(wc_InitEccsiKey(&master_signer, NULL, INVALID_DEVID));
    TRY(wc_MakeSakkeKey(&master, &rng));
    TRY(wc_MakeEccsiKey(&master_signer, &rng));
    TRY(wc_ExportSakkePrivateKey(&master, out[0].octets, &out[0].length));
    TRY(wc_ExportEccsiPrivateKey(&master_signer, out[1].octets, &out[1].length));
    TRY(wc_ExportSakkePublicKey(&master, out[2].octets, &out[2].length, 0));
    TRY(wc_ExportEccsiPublicKey(&master_signer, out[3].octets, &out[3].length, 0));
    return 4;
}

static int issue(void) {
    TRY(wc_MakeSakkeRsk(&master, in[0].octets, in[0].length, rsk));
    TRY(wc_MakeEccsiPair(&master_signer, &rng, HASH, in[0].octets, in[0].length, &ssk, pvt));
    TRY(wc_EncodeSakkeRsk(&master, rsk, out[0].octets, &out[0].length, 0));
    out[1].length = 32;
    TRY(wc_EncodeEccsiSsk(&master_signer, &ssk, out[1].octets, &out[1].length));
    TRY(wc_EncodeEccsiPvt(&master_signer, pvt, out[2].octets, &out[2].length, 0));
    return 3;
}

static int name_signer(EccsiKey *key, const Value *id, ecc_point *token) {
    byte hash[WC_MAX_DIGEST_SIZE], length = sizeof hash;
    TRY(wc_HashEccsiId(key, HASH, id->octets, id->length, token, hash, &length));
    return wc_SetEccsiHash(key, hash, length);
}

/* A build without tables gives the length 0 for each. */
static int set_rsk_with_table(void) {
    word32 length = 0;
    byte *table = NULL;
    if (wc_GenerateSakkeRskTable(&receiver, rsk, NULL, &length) == LENGTH_ONLY_E && length > 0) {
        table = malloc(length);
        TRY(wc_GenerateSakkeRskTable(&receiver, rsk, table, &length));
    }
    return wc_SetSakkeRsk(&receiver, rsk, table, table ? length : 0);
}

static int make_table_of_i(SakkeKey *key) {
    word32 length = 0;
    if (wc_GenerateSakkePointITable(key, NULL, &length) != LENGTH_ONLY_E || length == 0) return 0;
    return wc_GenerateSakkePointITable(key, malloc(length), &length);
}

static int load(void) {
    const Value *id = &in[2];
    int valid = 0;
    SakkeKey *sakke[] = {&sender, &receiver};
    EccsiKey *eccsi[] = {&signer, &verifier};
    for (int at = 0; at < 2; at++) {
        TRY(wc_InitSakkeKey(sakke[at], NULL, INVALID_DEVID));
        TRY(wc_ImportSakkePublicKey(sakke[at], in[0].octets, in[0].length, 0));
        TRY(wc_InitEccsiKey(eccsi[at], NULL, INVALID_DEVID));
        TRY(wc_ImportEccsiPublicKey(eccsi[at], in[1].octets, in[1].length, 0));
    }
    TRY(wc_DecodeSakkeRsk(&receiver, in[3].octets, in[3].length, rsk));
    TRY(wc_ValidateSakkeRsk(&receiver, id->octets, id->length, rsk, &valid) || !valid);
    TRY(wc_SetSakkeIdentity(&receiver, id->octets, id->length));
    TRY(wc_MakeSakkePointI(&receiver, id->octets, id->length));
    TRY(make_table_of_i(&receiver));
    TRY(set_rsk_with_table());

    TRY(wc_DecodeEccsiSsk(&signer, in[4].octets, in[4].length, &ssk));
    TRY(wc_DecodeEccsiPvt(&signer, in[5].octets, in[5].length, pvt));
    TRY(wc_ValidateEccsiPair(&signer, HASH, id->octets, id->length, &ssk, pvt, &valid) || !valid);
    TRY(name_signer(&signer, id, pvt));
    return wc_SetEccsiPair(&signer, &ssk, pvt);
}

/* The third message in a row to one receiver finds that receiver's table made. */
static int seal(void) {
    static Value last;
    static int repeats;
    word16 length = 257;
    repeats = last.length == in[0].length && !memcmp(last.octets, in[0].octets, last.length) ? repeats + 1 : 0;
    last = in[0];
    if (repeats == 0) TRY(wc_ClearSakkePointITable(&sender));
    if (repeats == 1) TRY(make_table_of_i(&sender));
    TRY(wc_SetSakkeIdentity(&sender, in[0].octets, in[0].length));
    TRY(wc_MakeSakkeEncapsulatedSSV(&sender, HASH, in[1].octets, 16, out[0].octets, &length));
    memcpy(out[0].octets + length, in[1].octets, 16);
    out[0].length = length + 16;
    return 1;
}

static int sign(void) {
    TRY(wc_SignEccsiHash(&signer, &rng, HASH, in[0].octets, in[0].length, out[0].octets, &out[0].length));
    return 1;
}

static int open_message(void) {
    int verified = 0;
    TRY(wc_DecodeEccsiPvtFromSig(&verifier, in[2].octets, in[2].length, peer_pvt));
    TRY(name_signer(&verifier, &in[0], peer_pvt));
    TRY(wc_VerifyEccsiHash(&verifier, HASH, in[1].octets, in[1].length, in[2].octets, in[2].length, &verified) || !verified);
    memcpy(out[0].octets, in[3].octets + 257, out[0].length = 16);
    TRY(wc_DeriveSakkeSSV(&receiver, HASH, out[0].octets, 16, in[3].octets, 257));
    return 1;
}

static long long nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static void read_arguments(void) {
    char *digits;
    for (Value *value = in; value < in + 6 && (digits = strtok(NULL, " \n")); value++)
        for (value->length = 0; value->length < sizeof value->octets && sscanf(digits, "%2hhx", &value->octets[value->length]) == 1; digits += 2)
            value->length++;
}

int main(void) {
    static const struct { const char *name; int (*run)(void); } commands[] = {
        {"kms", kms}, {"issue", issue}, {"load", load}, {"seal", seal}, {"sign", sign}, {"open", open_message},
    };
    static char line[16384];
    if (wc_InitRng(&rng) != 0 || mp_init(&ssk) != 0) return 1;
    rsk = wc_ecc_new_point(), pvt = wc_ecc_new_point(), peer_pvt = wc_ecc_new_point();
    while (fgets(line, sizeof line, stdin)) {
        const char *name = strtok(line, " \n");
        read_arguments();
        for (int at = 0; at < 4; at++) out[at].length = sizeof out[at].octets;
        int results = -1;
        long long start = nanoseconds();
        for (size_t at = 0; at < sizeof commands / sizeof *commands; at++)
            if (name && !strcmp(name, commands[at].name)) results = commands[at].run();
        if (results < 0) printf("refused"); else printf("%lld", nanoseconds() - start);
        for (int at = 0; at < results; at++) {
            putchar(' ');
            for (word32 octet = 0; octet < out[at].length; octet++) printf("%02x", out[at].octets[octet]);
        }
        putchar('\n');
        fflush(stdout);
    }
    return 0;
}
