package example;

import java.util.*;
import javax.validation.Valid;

public class Order {
  @Valid private List<Line> lines = new ArrayList<>();
  private String linesPost;
  private List<Integer> linesDeleted = new ArrayList<>();

  public List<Line> getLines() { return lines; }
  public void setLines(List<Line> lines) { this.lines = lines; }

  public String getLinesPost() { return linesPost; }
  public void setLinesPost(String linesPost) { this.linesPost = linesPost; }

  public List<Integer> getLinesDeleted() { return linesDeleted; }
  public void setLinesDeleted(List<Integer> linesDeleted) { this.linesDeleted = linesDeleted; }
}
