import java.awt.Color;
import javax.swing.*;

/** A window with a menu of three colours. It takes the one that is chosen as its title. */
public class Menu {
    public static void main(String[] arguments) {
        SwingUtilities.invokeLater(() -> {
            JFrame window = new JFrame("swing");
            JPopupMenu menu = new JPopupMenu();
            // Swing would draw a menu that fits inside the window into that window.
            menu.setLightWeightPopupEnabled(false);
            for (String name : new String[] {"Red", "Green", "Blue"})
                menu.add(name).addActionListener(event -> window.setTitle(name));
            JPanel area = new JPanel();
            area.setBackground(Color.MAGENTA);
            area.setComponentPopupMenu(menu);
            window.add(area);
            window.setSize(360, 240);
            window.setDefaultCloseOperation(JFrame.EXIT_ON_CLOSE);
            window.setVisible(true);
        });
    }
}
