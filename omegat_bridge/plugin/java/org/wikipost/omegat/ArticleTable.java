package org.wikipost.omegat;

import java.awt.Dimension;
import java.awt.KeyboardFocusManager;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JTable;
import javax.swing.KeyStroke;
import javax.swing.ListSelectionModel;
import javax.swing.table.DefaultTableModel;

/** Articles to choose one from, sortable by any column. */
final class ArticleTable {
    private static final String[] COLUMNS = {"title", "pair", "words", "minutes", "state"};
    private static final int[] WIDTHS_IN_EMS = {22, 8, 7, 7, 11};
    private static final int VISIBLE_ROWS = 10;

    final JTable table;
    private final List<Json> articles;

    ArticleTable(List<Json> articles) {
        this.articles = articles;
        table = new JTable(model(articles));
        table.setAutoCreateRowSorter(true);
        table.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        table.setRowSelectionInterval(0, 0);
        // A title is text, whatever it starts with.
        JComponent cell = (JComponent) table.getDefaultRenderer(Object.class);
        cell.putClientProperty("html.disable", true);
        // A table would otherwise keep Tab and Enter to itself.
        table.setFocusTraversalKeys(KeyboardFocusManager.FORWARD_TRAVERSAL_KEYS, null);
        table.setFocusTraversalKeys(KeyboardFocusManager.BACKWARD_TRAVERSAL_KEYS, null);
        table.getInputMap(JComponent.WHEN_ANCESTOR_OF_FOCUSED_COMPONENT)
                .put(KeyStroke.getKeyStroke("ENTER"), "none");
        int em = table.getFont().getSize();
        for (int column = 0; column < COLUMNS.length; column++) {
            table.getColumnModel().getColumn(column).setPreferredWidth(WIDTHS_IN_EMS[column] * em);
        }
        table.setIntercellSpacing(new Dimension(em / 2, 1));
        table.setRowHeight(em * 7 / 4);
        table.setPreferredScrollableViewportSize(
                new Dimension(table.getPreferredSize().width, VISIBLE_ROWS * table.getRowHeight()));
    }

    /** Null if none is selected. */
    Json selected() {
        int row = table.getSelectedRow();
        return row < 0 ? null : articles.get(table.convertRowIndexToModel(row));
    }

    private static DefaultTableModel model(List<Json> articles) {
        DefaultTableModel model = new DefaultTableModel() {
            @Override
            public boolean isCellEditable(int row, int column) {
                return false;
            }

            @Override
            public Class<?> getColumnClass(int column) {
                return getValueAt(0, column).getClass();
            }
        };
        for (String column : COLUMNS) {
            model.addColumn(Texts.get("column." + column));
        }
        for (Json article : articles) {
            model.addRow(new Object[] {
                article.get("title").text(),
                article.get("pair").text(),
                article.get("words").whole(),
                (long) Math.ceil(article.get("minutes").number()),
                Texts.get("state." + article.get("state").text()),
            });
        }
        return model;
    }
}
