//! The Brainpool curves, against values from OpenSSL.

use hex_literal::hex;
use primefold_curves::{BrainpoolP256r1, BrainpoolP384r1, BrainpoolP512r1};

use crate::openssl::agrees_with_openssl;

#[test]
fn p256r1_agrees_with_openssl() {
    agrees_with_openssl!(
        BrainpoolP256r1,
        pkcs8: hex!(
            "308188020100301406072a8648ce3d020106092b2403030208010107046d306b02010104205a1a0a"
            "8b7e37f7defd1dc2d329bb71605e79dfde42236d54e0b759e72103be95a144034200042cd0ae3466"
            "23339b4ee92e1b73355be9b921ed51f4185c21b4f96936c5b5a724865528e5f25fbf4996226f6346"
            "24d22af844e48e67ffbccbfb108db274462cb7"
        ),
        peer: hex!("036b5a899d3451351dd116549e90b0d35cee0fb71e6a7797a4e872d2e5fbfacfd4"),
        shared: hex!("55ccab7568633d5072444165a2c0c48a9bd75a0345b4ac8dfabcb298edbea014"),
        signature: hex!(
            "23cdd1d1168bd1bcd6ec6010790c4ad5154e7759dba0dff5b8cee0321a0ae93d7d9eb107ffa928af"
            "a95ec4bb058954fe58a6ce57af90544596dc8b67fa53862c"
        ),
    );
}

#[test]
fn p384r1_agrees_with_openssl() {
    agrees_with_openssl!(
        BrainpoolP384r1,
        pkcs8: hex!(
            "3081ba020100301406072a8648ce3d020106092b240303020801010b04819e30819b02010104301e"
            "4169b4cdd70149c23e8262fdfafb762c48b8c38d264c299fd7b93830944fde160184ce270176e784"
            "3581a2bbe3b195a164036200041877f92067d68778997952019e5972386a48c61a7a218534258f71"
            "8850254406cb6ee4aa42e8f4c8d177278003ba1a937ee86b650c6c95c3f4abf926b7e61a355651a8"
            "f8eb900bb49f2bcc0be8e324298cc25f3a8d089a0b2148c8de320a4c6c"
        ),
        peer: hex!(
            "020edc49ca5865c4b5e19f33414f335f86778f9ba728eeb2b8b7b05cbab57e79a1635379d1ebc280"
            "6cf68d3a88ba63de62"
        ),
        shared: hex!(
            "068f36a30098443b18dddb3fd60c713078484ae834a8382518f5a56ad6cf84ab440c9ad6c21b4fcf"
            "6697745905f8c478"
        ),
        signature: hex!(
            "5558149b12519d30150aea47ccdbf8cb5561384ca3650dad2ce6fb8164a8981ee89a663ae9e34d21"
            "867409feb76f527b3787478ef1b8d0fb98ded6a2f7d285ae966536036a5cbbe5a1bf90715b79bcba"
            "38869b6a3fc07727bda7d906eb6e1ecb"
        ),
    );
}

#[test]
fn p512r1_agrees_with_openssl() {
    agrees_with_openssl!(
        BrainpoolP512r1,
        pkcs8: hex!(
            "3081ec020100301406072a8648ce3d020106092b240303020801010d0481d03081cd020101044032"
            "7fa3b18fd5c2807a746bdebae5bcf90d0bc2b0badf40ed16fd5dde01ffa75a2f6417969bc42120b5"
            "76642a5e217c46894cbf276adac7e7e505e6b2c79cc71aa1818503818200044ae9eab11f19a31c95"
            "869474328e771e2631ad438d9fb4f415ea1aa4e24246bae98160cbc4b5f394d91b7180c62beafecd"
            "cd9abccb904f3c18234bf91151a7468a754610465809cdfa71c27dfbd349dc164481878302c3b43a"
            "d3db4f1618f93083354775fb40d66bf2596b0f2d3bae351eeeb1c69f8a08de7621b6ebaaca641c"
        ),
        peer: hex!(
            "03873b37775ae650333ef36e6480ccff851a15054215d661803cdf3fcf661c10924d5cb472ebc8c3"
            "7582a4b72242e9c5ab21be62fd9d110cf2d6c2c49db1a5e080"
        ),
        shared: hex!(
            "1bcc822c08cdf791a1726b5fd578b3161269eea3a4adf2234822c6469405e0626333426bb6abe1be"
            "a5ee9142bcfa223d03028957ba14859cdc8098c69d3f8c66"
        ),
        signature: hex!(
            "7091f563d60777fae409d5844283e14fe8b1087ce2759ff606a55182024639d86e7330439eddc690"
            "5aa1bba37c415139336aa51128f16b833ed3f8777a8b5a4c070e791a8a977f163b52dfe111ac2c65"
            "0767f6812571f0cc94841a746d1a0683b3d9ee46ef741be5eb5070e674e7542169d21e8a7a1ffd48"
            "a0bd12dae4076260"
        ),
    );
}
