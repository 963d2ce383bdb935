class OrdersController < ApplicationController
  def new
    items = %w[Tea Jam].map do |name|
      parts = [Part.new(name: "Tin"), Part.new(name: "Label")]
      Item.new(name:, price: 2.5, due: "2026-03-29", gift: true, size: "small", tags: ["red"], parts:)
    end
    order = Order.create!(lines: items.each.with_index(1) { |line, at| line.position = at })
    notes = (1..params.fetch(:notes, 1).to_i).map do |number|
      { order_id: order.id, type: "Note", position: 2 + number, text: "Note #{number}" }
    end
    Line.insert_all!(notes) if notes.any?
    redirect_to order
  end

  def show
    @order = Order.find(params[:id])
    render json: @order.lines.includes(:parts).as_json(methods: :kind, include: :parts) if request.format.json?
  end

  def update
    @order = Order.find(params[:id])
    if @order.update(order_params)
      redirect_to @order, status: :see_other
    else
      render :show, status: :unprocessable_entity
    end
  end

  private

  def order_params
    line = [:id, :_destroy, :type, :position, :name, :price, :due, :gift, :size, :upload, :text,
            { tags: [], parts_attributes: %i[id _destroy name] }]
    params.fetch(:order, {}).permit(lines_attributes: line)
  end
end
