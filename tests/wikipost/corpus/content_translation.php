<?php
// Stand-ins for the two lists of Content Translation, which Debian does not package, inside a real
// MediaWiki. Parameters and replies follow the extension's source. Each page holds one translation.

class StandinPublished extends ApiQueryBase {
	public function execute() {
		$given = $this->extractRequestParams();
		$all = [];
		foreach ( [ $given['from'], $given['to'] ] === [ 'es', 'ca' ] ? [ 7, 8 ] : [] as $id ) {
			$all[] = [ 'translationId' => "$id", 'sourceTitle' => "Título $id", 'sourceRevisionId' => "10$id" ];
		}
		$this->getResult()->addValue( [ 'result' ], 'translations', array_slice( $all, $given['offset'], 1 ) );
	}

	public function getAllowedParams() {
		return array_fill_keys( [ 'from', 'to', 'limit', 'offset' ], null );
	}
}

class StandinCorpora extends ApiQueryBase {
	public function execute() {
		$id = $this->extractRequestParams()['translationid'];
		$unit = static fn ( $engine, $text ) => [ 'engine' => $engine, 'content' => "<p>$text $id.</p>" ];
		$sections = [ 'mwAQ' => [
			'sequenceid' => 1,
			'source' => $unit( null, 'El archivo' ),
			'mt' => $unit( $id == 7 ? 'Apertium' : 'Google', "L'arxiu" ),
			'user' => $unit( null, 'El fitxer' ),
		] ];
		$this->getResult()->addValue( [ 'query', $this->getModuleName() ], 'sections', $sections );
	}

	public function getAllowedParams() {
		return [ 'translationid' => null ];
	}
}

$wgAPIListModules['cxpublishedtranslations'] = StandinPublished::class;
$wgAPIListModules['contenttranslationcorpora'] = StandinCorpora::class;
