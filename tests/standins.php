<?php
// Stand-ins for Wikibase and OAuth, which Debian does not package, inside a real MediaWiki.
// Parameters, replies and error codes follow the two extensions' source; logins, tokens and
// assertions are MediaWiki's own. The settings define STANDIN_REPOSITORY and any STANDIN_TOKEN.

use MediaWiki\MediaWikiServices;
use MediaWiki\Session\ImmutableSessionProviderWithCookie;
use MediaWiki\Session\SessionInfo;
use MediaWiki\Session\UserInfo;

/** The items, each a map from site to title with any `labels`, in a file that the tests share. */
function standinItems( ?array $items = null ): array {
	$file = dirname( getenv( 'MW_CONFIG_FILE' ) ) . '/items.json';
	if ( $items !== null ) {
		file_put_contents( $file, json_encode( $items ) );
	}
	return json_decode( file_get_contents( $file ), true );
}

function standinItemOf( string $site, string $title ): ?int {
	foreach ( standinItems() as $id => $links ) {
		if ( ( $links[$site] ?? null ) === $title ) {
			return $id;
		}
	}
	return null;
}

function standinAsked( string $value, ?string $filter ): bool {
	return $filter === null || in_array( $value, explode( '|', $filter ) );
}

class StandinClientInfo extends ApiQueryBase {
	public function execute() {
		$this->getResult()->addValue( 'query', 'wikibase', [
			'repo' => [ 'url' => [ 'base' => STANDIN_REPOSITORY, 'scriptpath' => '' ] ],
			'siteid' => $this->getConfig()->get( 'LanguageCode' ) . 'wiki',
		] );
	}
}

class StandinGetEntities extends ApiBase {
	public function execute() {
		$given = $this->extractRequestParams();
		$props = explode( '|', $given['props'] );
		$entities = [];
		$missing = 0;
		foreach ( explode( '|', $given['titles'] ) as $title ) {
			$id = standinItemOf( $given['sites'], $title );
			if ( $id === null ) {
				$entities[--$missing] = [ 'site' => $given['sites'], 'title' => $title, 'missing' => '' ];
				continue;
			}
			$item = standinItems()[$id];
			$entity = [ 'type' => 'item', 'id' => "Q$id" ] + array_fill_keys( $props, [] );
			foreach ( $item['labels'] ?? [] as $language => $value ) {
				if ( isset( $entity['labels'] ) && standinAsked( $language, $given['languages'] ) ) {
					$entity['labels'][$language] = [ 'language' => $language, 'value' => $value ];
				}
			}
			unset( $item['labels'] );
			foreach ( $item as $site => $page ) {
				if ( isset( $entity['sitelinks'] ) && standinAsked( $site, $given['sitefilter'] ) ) {
					$entity['sitelinks'][$site] = [ 'site' => $site, 'title' => $page ];
				}
			}
			$entities["Q$id"] = $entity;
		}
		$this->getResult()->addValue( null, 'entities', $entities );
		$this->getResult()->addValue( null, 'success', 1 );
	}

	public function getAllowedParams() {
		return array_fill_keys( [ 'sites', 'titles', 'props', 'languages', 'sitefilter' ], null );
	}
}

class StandinLinkTitles extends ApiBase {
	public function execute() {
		$given = $this->extractRequestParams();
		$from = standinItemOf( $given['fromsite'], $given['fromtitle'] );
		$to = standinItemOf( $given['tosite'], $given['totitle'] );
		if ( $from !== null && $to !== null ) {
			$code = $from === $to ? 'common-item' : 'no-common-item';
			$this->dieWithError( [ 'rawmessage', 'Both titles have an item.' ], $code );
		}
		$items = standinItems();
		$id = $from ?? $to ?? count( $items );
		$items[$id][$given['fromsite']] = $given['fromtitle'];
		$items[$id][$given['tosite']] = $given['totitle'];
		$items[$id]['editor'] = $this->getUser()->getName();
		standinItems( $items );
		$this->getResult()->addValue( null, 'success', 1 );
	}

	public function needsToken() {
		return 'csrf';
	}

	public function isWriteMode() {
		return true;
	}

	public function getAllowedParams() {
		return array_fill_keys( [ 'fromsite', 'fromtitle', 'tosite', 'totitle' ], null );
	}
}

/** The form at Special:SetSiteLink/Q1/cawiki?page=Title. */
class StandinSetSiteLink extends UnlistedSpecialPage {
	public function __construct() {
		parent::__construct( 'SetSiteLink' );
	}

	public function execute( $subPage ) {
		$this->setHeaders();
		[ $id, $site ] = explode( '/', $subPage );
		$fields = [ 'page' => [ 'type' => 'text', 'name' => 'page', 'label' => 'Sitelink' ] ];
		HTMLForm::factory( 'div', $fields, $this->getContext() )
			->setSubmitText( 'Set the sitelink' )
			->setSubmitCallback( function ( $given ) use ( $id, $site ) {
				$items = standinItems();
				$items[(int)substr( $id, 1 )][$site] = $given['page'];
				standinItems( $items );
				$this->getOutput()->addHTML( 'The sitelink is set.' );
				return true;
			} )->show();
	}
}

class StandinOAuth extends ImmutableSessionProviderWithCookie {
	public function provideSessionInfo( $request ) {
		$header = $request->getHeader( 'Authorization' );
		if ( !$header ) {
			return null;
		}
		$valid = $header === 'Bearer ' . STANDIN_TOKEN;
		if ( !$valid ) {
			$refuse = static function () {
				$message = [ 'rawmessage', 'The authorization headers are not valid.' ];
				throw ApiUsageException::newWithMessage( null, $message, 'mwoauth-invalid-authorization' );
			};
			MediaWikiServices::getInstance()->getHookContainer()->register( 'ApiBeforeMain', $refuse );
		}
		return new SessionInfo( SessionInfo::MAX_PRIORITY, [
			'provider' => $this,
			'id' => $this->hashToSessionId( $header ),
			'userInfo' => $valid ? UserInfo::newFromName( 'Volunteer', true ) : UserInfo::newAnonymous(),
			'forceUse' => $valid,
		] );
	}
}

$wgAPIMetaModules['wikibase'] = StandinClientInfo::class;
$wgAPIModules['wbgetentities'] = StandinGetEntities::class;
$wgAPIModules['wblinktitles'] = StandinLinkTitles::class;
$wgSpecialPages['SetSiteLink'] = StandinSetSiteLink::class;
if ( defined( 'STANDIN_TOKEN' ) ) {
	$wgSessionProviders[StandinOAuth::class] = [ 'class' => StandinOAuth::class ];
}
