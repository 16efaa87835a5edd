<?php
// Save model-written stubs without parsing them, which is many times faster than editing.
// Standard input is a JSON list of [title, wikitext, {language: title}].

use MediaWiki\MediaWikiServices;
use MediaWiki\Revision\MutableRevisionRecord;

require_once getenv( 'MW_INSTALL_PATH' ) . '/maintenance/Maintenance.php';

class PutStubs extends Maintenance {
	public function execute() {
		$services = MediaWikiServices::getInstance();
		$admin = $services->getUserFactory()->newFromName( 'Admin' );
		$database = $this->getDB( DB_PRIMARY );
		$this->beginTransaction( $database, __METHOD__ );
		foreach ( json_decode( stream_get_contents( STDIN ), true ) as [ $name, $text, $links ] ) {
			$title = Title::newFromText( $name );
			if ( !$title || !$title->canExist() ) {
				continue;
			}
			$page = $services->getWikiPageFactory()->newFromTitle( $title );
			$id = $page->insertOn( $database );
			if ( !$id ) {
				continue;
			}
			$revision = new MutableRevisionRecord( $page->getTitle() );
			$revision->setContent( 'main', new WikitextContent( $text ) );
			$revision->setPageId( $id );
			$revision->setUser( $admin );
			$revision->setTimestamp( wfTimestampNow() );
			$revision->setComment( CommentStoreComment::newUnsavedComment( '' ) );
			$saved = $services->getRevisionStore()->insertRevisionOn( $revision, $database );
			$page->updateRevisionOn( $database, $saved, 0 );
			foreach ( $links as $language => $other ) {
				$row = [ 'll_from' => $id, 'll_lang' => $language, 'll_title' => $other ];
				$database->insert( 'langlinks', $row, __METHOD__ );
			}
		}
		$this->commitTransaction( $database, __METHOD__ );
	}
}

$maintClass = PutStubs::class;
require_once RUN_MAINTENANCE_IF_MAIN;
