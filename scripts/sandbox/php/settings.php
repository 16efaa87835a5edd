<?php
// What every local edition adds to the settings that the installer wrote.

$sandbox = dirname( getenv( 'MW_CONFIG_FILE' ) );

// Debian points these at /var, which only the web server's account may write to.
$wgCacheDirectory = "$sandbox/cache";
$wgUploadDirectory = "$sandbox/images";
$wgDBerrorLog = "$sandbox/errors.log";
$wgDebugLogGroups = array_fill_keys( [ 'exception', 'error', 'fatal' ], $wgDBerrorLog );
$wgShowExceptionDetails = true;

// Nothing leaves the machine.
$wgEnableEmail = false;
$wgPingback = false;
$wgUseInstantCommons = false;

// The installer's logo is a note that asks for one.
$wgLogos = [ '1x' => "$wgResourceBasePath/resources/assets/mediawiki.png" ];

// Cookies ignore ports, so editions on one host need different cookie names.
$wgCookiePrefix = basename( $sandbox );
$wgLocalInterwikis = [ basename( $sandbox ) ];

// The data is thrown away, so speed comes before durability and password strength.
$wgLocalisationCacheConf['store'] = 'array';
$wgPasswordConfig['pbkdf2']['cost'] = '1';
$wgDBservers = [ [
	'type' => 'sqlite',
	'host' => '',
	'user' => '',
	'password' => '',
	'dbname' => $wgDBname,
	'dbDirectory' => $wgSQLiteDataDir,
	'load' => 1,
	'flags' => DBO_DEFAULT,
	'variables' => [ 'synchronous' => 'OFF' ],
] ];
$wgDisableSearchUpdate = true;
$wgJobRunRate = 0;
$wgRateLimits = [];
$wgPasswordAttemptThrottle = [];

// No job runs to refresh a cached page when a page that it links to appears.
$wgParserCacheType = CACHE_NONE;

// Wikipedia marks disambiguation pages with the Disambiguator extension, which Debian lacks.
// This sets the same page property from the same magic word.
$wgExtensionMessagesFiles['SandboxMagic'] = __DIR__ . '/magic.php';
$wgHooks['GetDoubleUnderscoreIDs'][] = static function ( &$ids ) {
	$ids[] = 'disambiguation';
};
