package example;

public class Note extends Line {
  private String text;

  public String getText() { return text; }
  public void setText(String text) { this.text = text; }
}
