<?php
// Save the pages on standard input, a JSON list of [title, wikitext], as the administrator.

use MediaWiki\MediaWikiServices;

require_once getenv( 'MW_INSTALL_PATH' ) . '/maintenance/Maintenance.php';

class PutPages extends Maintenance {
	public function execute() {
		$services = MediaWikiServices::getInstance();
		$admin = $services->getUserFactory()->newFromName( 'Admin' );
		foreach ( json_decode( stream_get_contents( STDIN ) ) as [ $name, $text ] ) {
			$title = $services->getTitleFactory()->newFromText( $name );
			if ( !$title || !$title->canExist() ) {
				$this->fatalError( "'$name' is not a valid title" );
			}
			$page = $services->getWikiPageFactory()->newFromTitle( $title );
			$content = $page->getContentHandler()->unserializeContent( $text );
			$status = $page->doUserEditContent( $content, $admin, 'Sample page', EDIT_SUPPRESS_RC );
			if ( !$status->isOK() ) {
				$this->fatalError( "'$name' was not saved: $status" );
			}
		}
	}
}

$maintClass = PutPages::class;
require_once RUN_MAINTENANCE_IF_MAIN;
