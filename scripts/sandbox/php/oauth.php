<?php
// A stand-in for the OAuth extension, which Debian lacks, written from its source and manual.
// oauth.py defines SANDBOX_OAUTH, the SQLite file that all the editions share.

use MediaWiki\MediaWikiServices;
use MediaWiki\Rest\Handler;
use MediaWiki\Session\ImmutableSessionProviderWithCookie;
use MediaWiki\Session\SessionBackend;
use MediaWiki\Session\SessionInfo;
use MediaWiki\Session\UserInfo;

class SandboxGrants {
	public const GRANTS = [ 'basic', 'editpage', 'createeditmovepage' ];
	// Other stand-ins may take other tokens on the same wiki.
	public const PREFIX = 'sandbox.';
	public const SECONDS = [ 'code' => 600, 'access' => 4 * 3600, 'refresh' => 365 * 86400 ];
	public const REFRESH_GRACE = 600;

	/** Run a statement, and return its first row. */
	public static function sql( $statement, ...$values ) {
		$query = ( new PDO( 'sqlite:' . SANDBOX_OAUTH ) )->prepare( $statement );
		$query->execute( $values );
		return $query->fetchAll( PDO::FETCH_OBJ )[0] ?? null;
	}

	public static function client( $id ) {
		return self::sql( 'SELECT * FROM clients WHERE id = ?', (string)$id );
	}

	public static function issue( $kind, $client, $user, $detail = '' ) {
		$secret = self::PREFIX . bin2hex( random_bytes( 32 ) );
		$row = [ $secret, $kind, $client, $user, $detail, time() + self::SECONDS[$kind] ];
		self::sql( 'INSERT INTO grants VALUES (?, ?, ?, ?, ?, ?)', ...$row );
		return $secret;
	}

	public static function find( $kind, $secret ) {
		$query = 'SELECT * FROM grants WHERE kind = ? AND secret = ? AND expires_at > ?';
		return self::sql( $query, $kind, (string)$secret, time() );
	}

	public static function end( $secret, $seconds = 0 ) {
		$change = 'UPDATE grants SET expires_at = min(expires_at, ? + 0) WHERE secret = ?';
		self::sql( $change, time() + $seconds, $secret );
	}
}

class SandboxOAuthRoutes extends Handler {
	public function needsWriteAccess() {
		return false;
	}

	public function getSupportedRequestTypes(): array {
		return [ 'application/x-www-form-urlencoded' ];
	}

	public function execute() {
		return $this->{$this->getConfig()['step']}();
	}

	private function authorize() {
		$client = SandboxGrants::client( $_GET['client_id'] ?? '' );
		if ( !$client || ( $_GET['redirect_uri'] ?? $client->callback ) !== $client->callback ) {
			return $this->refuse( 401, 'invalid_client', 'Client authentication failed' );
		}
		$is_bare = !$client->secret && !isset( $_GET['code_challenge'] );
		if ( ( $_GET['response_type'] ?? '' ) !== 'code' || $is_bare ) {
			return $this->refuse( 400, 'invalid_request', 'The request is missing a parameter' );
		}
		$dialog = SpecialPage::getTitleFor( 'OAuth', 'approve' )->getFullURL( $_GET );
		return $this->getResponseFactory()->createTemporaryRedirect( $dialog );
	}

	private function token() {
		$client = SandboxGrants::client( $_POST['client_id'] ?? '' );
		if ( !$client || ( $client->secret && $client->secret !== ( $_POST['client_secret'] ?? '' ) ) ) {
			return $this->refuse( 401, 'invalid_client', 'Client authentication failed' );
		}
		$type = $_POST['grant_type'] ?? '';
		if ( $type === 'authorization_code' ) {
			$grant = SandboxGrants::find( 'code', $_POST['code'] ?? '' );
			if ( !$grant || $grant->client !== $client->id ) {
				return $this->refuse( 400, 'invalid_request', 'Authorization code has been revoked' );
			}
			$asked = json_decode( $grant->detail, true );
			if ( ( $asked['redirect_uri'] ?? null ) !== ( $_POST['redirect_uri'] ?? null ) ) {
				return $this->refuse( 400, 'invalid_request', 'Invalid redirect URI' );
			}
			$proof = $_POST['code_verifier'] ?? '';
			$is_sound = preg_match( '/^[\w.~-]{43,128}$/', $proof );
			if ( ( $asked['code_challenge_method'] ?? 'plain' ) === 'S256' ) {
				$proof = rtrim( strtr( base64_encode( hash( 'sha256', $proof, true ) ), '+/', '-_' ), '=' );
			}
			if ( isset( $asked['code_challenge'] ) && !( $is_sound && $asked['code_challenge'] === $proof ) ) {
				return $this->refuse( 400, 'invalid_grant', 'Failed to verify `code_verifier`.' );
			}
			SandboxGrants::end( $grant->secret );
		} elseif ( $type === 'refresh_token' ) {
			$grant = SandboxGrants::find( 'refresh', $_POST['refresh_token'] ?? '' );
			if ( !$grant || $grant->client !== $client->id ) {
				return $this->refuse( 401, 'invalid_request', 'The refresh token is invalid.' );
			}
			SandboxGrants::end( $grant->detail );
			SandboxGrants::end( $grant->secret, SandboxGrants::REFRESH_GRACE );
		} else {
			return $this->refuse( 400, 'invalid_request', 'Check the `grant_type` parameter' );
		}
		$access = SandboxGrants::issue( 'access', $client->id, $grant->user );
		return [
			'token_type' => 'Bearer',
			'expires_in' => SandboxGrants::SECONDS['access'],
			'access_token' => $access,
			'refresh_token' => SandboxGrants::issue( 'refresh', $client->id, $grant->user, $access ),
		];
	}

	private function profile() {
		$user = RequestContext::getMain()->getUser();
		if ( !$user->getRequest()->getSession()->getProvider() instanceof SandboxOAuthSessions ) {
			return $this->refuse( 401, 'access_denied', 'Missing "Authorization" header' );
		}
		$sub = (string)$user->getId();
		if ( $user->isHidden() ) {
			return [ 'sub' => $sub, 'blocked' => true ];
		}
		$services = MediaWikiServices::getInstance();
		return [
			'sub' => $sub,
			'username' => $user->getName(),
			'editcount' => (int)$user->getEditCount(),
			'confirmed_email' => $user->isEmailConfirmed(),
			'email_verified' => $user->isEmailConfirmed(),
			'blocked' => $user->getBlock() !== null,
			'registered' => $user->getRegistration(),
			'groups' => $services->getUserGroupManager()->getUserEffectiveGroups( $user ),
			'rights' => array_values( $services->getPermissionManager()->getUserPermissions( $user ) ),
			'grants' => SandboxGrants::GRANTS,
		];
	}

	private function refuse( $status, $error, $text ) {
		$body = [ 'error' => $error, 'error_description' => $text, 'message' => $text ];
		$response = $this->getResponseFactory()->createJson( $body );
		$response->setStatus( $status );
		return $response;
	}
}

class SandboxOAuthDialog extends UnlistedSpecialPage {
	public function __construct() {
		parent::__construct( 'OAuth' );
	}

	public function getDescription() {
		return 'Allow this application to edit as you?';
	}

	public function execute( $step ) {
		$this->requireLogin();
		$this->setHeaders();
		[ $request, $user ] = [ $this->getRequest(), $this->getUser() ];
		$asked = $request->getQueryValuesOnly();
		$client = SandboxGrants::client( $asked['client_id'] ?? '' );
		if ( !$client || !$request->wasPosted() || !$user->matchEditToken( $request->getVal( 'token' ) ) ) {
			$this->getOutput()->addHTML( Html::rawElement( 'form', [ 'method' => 'post' ],
				Html::hidden( 'token', $user->getEditToken() )
				. Html::element( 'button', [ 'name' => 'accept', 'value' => 1 ], 'Allow' )
				. Html::element( 'button', [ 'name' => 'cancel', 'value' => 1 ], 'Cancel' )
			) );
			return;
		}
		// The extension reports a refusal under this name, and without the state.
		$answer = [ 'error' => 'unauthorized_client', 'error_description' => 'The user has rejected the request' ];
		if ( $request->getCheck( 'accept' ) ) {
			$code = SandboxGrants::issue( 'code', $client->id, $user->getName(), json_encode( $asked ) );
			$answer = [ 'code' => $code, 'state' => $asked['state'] ?? null ];
		}
		$this->getOutput()->redirect( wfAppendQuery( $client->callback, $answer ) );
	}
}

class SandboxOAuthSessions extends ImmutableSessionProviderWithCookie {
	public function provideSessionInfo( WebRequest $request ) {
		$header = (string)$request->getHeader( 'Authorization' );
		$is_api = defined( 'MW_API' ) || defined( 'MW_REST_API' );
		if ( !$is_api || !str_starts_with( $header, 'Bearer ' . SandboxGrants::PREFIX ) ) {
			return null;
		}
		$grant = SandboxGrants::find( 'access', substr( $header, strlen( 'Bearer ' ) ) );
		if ( !$grant ) {
			// Wikimedia's gateway answers so, before the wiki sees the request.
			http_response_code( 401 );
			header( 'WWW-Authenticate: Bearer realm="wiki", error="invalid_token"' );
			header( 'Content-Type: application/json' );
			exit( '{"httpCode": 401, "httpReason": "Jwt is expired"}' );
		}
		// MediaWiki makes the local account if there is none. All of a user's tokens share a session.
		return new SessionInfo( SessionInfo::MAX_PRIORITY, [
			'provider' => $this,
			'id' => $this->hashToSessionId( "$grant->client\n$grant->user" ),
			'userInfo' => UserInfo::newFromName( $grant->user, true ),
			'forceUse' => true,
		] );
	}

	public function getAllowedUserRights( SessionBackend $backend ) {
		return MediaWikiServices::getInstance()->getGrantsInfo()->getGrantRights( SandboxGrants::GRANTS );
	}

	public function safeAgainstCsrf() {
		return true;
	}
}

$wgGroupPermissions['*']['autocreateaccount'] = true;
$wgRestAPIAdditionalRouteFiles[] = __DIR__ . '/oauth-routes.json';
$wgSpecialPages['OAuth'] = SandboxOAuthDialog::class;
$wgSessionProviders[SandboxOAuthSessions::class] = [ 'class' => SandboxOAuthSessions::class ];
