<?php
// Model-written stand-ins for Scribunto's modules and for Commons. $patrolShared is a folder of files.

$wgForeignFileRepos[] = [
	'class' => FileRepo::class,
	'name' => 'shared',
	'directory' => $patrolShared,
	'url' => '/shared',
	'hashLevels' => 0,
	'transformVia404' => true,
];
// Otherwise a link to a missing file is not red.
$wgEnableUploads = true;
$wgUseImageMagick = false;
$wgGenerateThumbnailOnParse = false;
$wgResponsiveImages = false;

/** `{{#invoke:Module|function|...}}`, which sees the parameters of the template that holds it. */
function patrolInvoke( Parser $parser, PPFrame $frame, array $arguments ): string {
	$own = array_map( static fn ( $each ) => trim( $frame->expand( $each ) ), $arguments );
	[ $function, $rest ] = [ $own[1] ?? '', array_slice( $own, 2 ) ];
	if ( $function === 'claim' ) {
		return substr( $rest[1], strlen( 'value=' ) ) ?: '<small>(Wikidata)</small>';
	}
	$given = array_filter( array_map( 'trim', $frame->getArguments() ), 'strlen' );
	$shown = '';
	foreach ( $given as $name => $value ) {
		$label = htmlspecialchars( $name );
		if ( $function === 'check' && !in_array( (string)$name, $rest, true ) ) {
			$shown .= " <span class=\"error citation-error\">$rest[0]: unknown parameter $label</span>";
		} elseif ( $function === 'citation' ) {
			$shown .= "<span data-parameter=\"$label\">$value</span> . ";
		} elseif ( $function === 'rows' ) {
			$shown .= "<tr><th>$label</th><td>\n$value\n</td></tr>";
		} elseif ( $function === 'values' ) {
			$shown .= "$value ";
		}
	}
	return $shown;
}

$wgExtensionMessagesFiles['PatrolMagic'] = __DIR__ . '/magic.php';
$wgHooks['ParserFirstCallInit'][] = static function ( Parser $parser ) {
	$parser->setFunctionHook( 'invoke', 'patrolInvoke', Parser::SFH_OBJECT_ARGS );
};
